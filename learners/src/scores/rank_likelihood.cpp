#include "scores/rank_likelihood.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

namespace dagboot {

RankLikelihood::Layer::Layer(const RankBlocks& its_blocks, double rows)
    : blocks(its_blocks),
      half_rows(rows / 2),
      regressions([&its_blocks] { return BlockRegression(its_blocks); }) {}

BlockRegression& RankLikelihood::Layer::fit(Node child, NodeSpan parents) const {
  BlockRegression& regression = regressions.local();
  regression.fit(child, parents);
  return regression;
}

FamilyGains RankLikelihood::Layer::gains(BlockRegression& regression, NodeSpan parents,
                                         NodeSpan candidates) const {
  FamilyGains family{-half_rows * regression.log_residual(), std::vector<double>(candidates.size()),
                     std::vector<double>(parents.size())};
  std::ranges::transform(candidates, family.additions.begin(),
                         [&](Node node) { return regression.ratio_with(node); });
  std::ranges::transform(parents, family.removals.begin(),
                         [&](Node node) { return regression.ratio_without(node); });
  blocks.kernels().take_logarithms(family.additions);
  blocks.kernels().take_logarithms(family.removals);
  for (double& gain : family.additions) gain *= -half_rows;
  for (double& gain : family.removals) gain *= half_rows;
  return family;
}

RankLikelihood::RankLikelihood(const RankBlocks& blocks, std::span<const std::uint32_t> clusters) {
  // A layer of fewer rows says next to nothing. Bartlett's correction takes this many from each.
  constexpr double least_rows = 6;
  constexpr double lost_rows = 2.5;
  const Subjects subjects(clusters);
  const auto count = static_cast<double>(subjects.count());
  const double free_rows = blocks.rows() - count;
  if (count < 2 || free_rows < least_rows) {
    layers_.emplace_back(blocks, blocks.rows());
    return;
  }
  std::vector<Column> within;
  std::vector<Column> between;
  for (const Column& column : blocks.cells().columns()) {
    Subjects::Parts parts = subjects.split(column.values());
    within.push_back(Column::continuous(column.name(), std::move(parts.within)));
    between.push_back(Column::continuous(column.name(), std::move(parts.between)));
  }
  const auto is_flat = [](const Column& column) {
    return std::ranges::all_of(column.values(), [](double distance) { return distance == 0; });
  };
  for (Node node = 0; node < blocks.variables(); ++node) {
    const auto own = std::span(within).subspan(blocks[node].first, blocks[node].width);
    is_of_subjects_.push_back(std::ranges::all_of(own, is_flat));
  }
  // A layer may have fewer rows than a variable has parents. The ridge bounds what they can gain.
  const auto add_layer = [&](std::vector<Column> columns, double rows, double ridge) {
    layers_.emplace_back(parts_.emplace_back(blocks, Table(std::move(columns)), ridge),
                         rows - lost_rows);
  };
  add_layer(std::move(within), free_rows + 1, 1 / (free_rows * free_rows));
  if (count >= least_rows) add_layer(std::move(between), count, 1 / count);
}

std::vector<Gram> RankLikelihood::gram() const {
  std::vector<Gram> all;
  for (const Layer& layer : layers_) {
    all.push_back(layer.blocks.gram());
    all.back().rows = 2 * layer.half_rows;
  }
  return all;
}

double RankLikelihood::of(Node child, NodeSpan parents) const {
  double sum = 0;
  for (const Layer& layer : layers_) {
    sum -= layer.half_rows * log_residual_of(layer.blocks, child, parents);
  }
  return sum;
}

FamilyGains RankLikelihood::gains(Node child, NodeSpan parents, NodeSpan candidates) const {
  FamilyGains sum = layers_.front().gains(layers_.front().fit(child, parents), parents, candidates);
  if (layers_.size() == 1) return sum;
  const FamilyGains more =
      layers_.back().gains(layers_.back().fit(child, parents), parents, candidates);
  sum.score += more.score;
  std::ranges::transform(sum.additions, more.additions, sum.additions.begin(), std::plus());
  std::ranges::transform(sum.removals, more.removals, sum.removals.begin(), std::plus());
  return sum;
}

FamilyGains RankLikelihood::gains_from(double least, Node child, NodeSpan parents,
                                       std::vector<Node>& candidates) const {
  if (layers_.size() > 1) return gains(child, parents, candidates);
  const Layer& layer = layers_.front();
  BlockRegression& regression = layer.fit(child, parents);
  regression.narrow(std::exp(-least / layer.half_rows), candidates);
  return layer.gains(regression, parents, candidates);
}

}  // namespace dagboot
