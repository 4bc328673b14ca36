// Andrews, Ramsey and Cooper's degenerate Gaussian score (2019), on normal scores of the ranks:
// −(n/2) ln det Σ(child given parents), less a cost for each parent. That cost is the same from
// either end of an edge, so equivalent graphs have equal scores.

#include "scores/rank.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "scores/scores.hpp"

namespace dagboot {
namespace {

// By pair of variables, the largest correlation of two of their columns.
Numbers closest_correlations(const RankBlocks& blocks) {
  std::vector<Node> owners;
  for (Node node = 0; node < blocks.variables(); ++node)
    owners.resize(owners.size() + blocks[node].width, node);
  Numbers closest(blocks.variables() * blocks.variables());
  for (Node first = 0; first < owners.size(); ++first) {
    for (Node second = 0; second < owners.size(); ++second) {
      double& entry = closest[owners[first] * blocks.variables() + owners[second]];
      if (owners[first] != owners[second])
        entry = std::max(entry, std::abs(blocks.correlations(first)[second]));
    }
  }
  return closest;
}

// A pair that no third variable joins, such as a treatment and a rare outcome, has no floor.
Numbers deviates_above_paths(const RankBlocks& blocks, double least, PathFloor floor) {
  const std::size_t size = blocks.variables();
  const Numbers closest = closest_correlations(blocks);
  Numbers deviates(size * size);
  for (Node first = 0; first < size; ++first) {
    double* paths = &deviates[first * size];
    for (Node middle = 0; middle < size; ++middle) {
      // No path is stronger than its first step.
      if (floor.share * closest[first * size + middle] * std::sqrt(blocks.rows()) < least) continue;
      for (Node second = 0; second < size; ++second)
        paths[second] = std::max(paths[second],
                                 closest[first * size + middle] * closest[middle * size + second]);
    }
  }
  for (double& entry : deviates) {
    entry = std::max(least, std::min(floor.most, floor.share * entry) * std::sqrt(blocks.rows()));
  }
  return deviates;
}

class RankFamilyScorer : public FamilyScorer {
 public:
  RankFamilyScorer(const RankScore& score, Node child) : score_(score), child_(child) {}

  FamilyGains gains(NodeSpan parents, NodeSpan candidates) override {
    return score_.gains(child_, parents, candidates);
  }

  FamilyGains narrowed_gains(NodeSpan parents, std::vector<Node>& candidates,
                             double least) override {
    return score_.narrowed_gains(child_, parents, candidates, least);
  }

 private:
  const RankScore& score_;
  Node child_;
};

}  // namespace

EdgeCost::EdgeCost(const RankBlocks& blocks, std::optional<double> penalty, std::size_t layers,
                   PathFloor floor)
    : blocks_(blocks),
      chance_(blocks.rows(), blocks.variables()),
      layers_(static_cast<double>(layers)) {
  if (penalty) {
    per_parameter_ = *penalty * std::log(blocks.rows()) / 2;
  } else if (floor.most * std::sqrt(blocks.rows()) > chance_.deviate()) {
    floors_ = deviates_above_paths(blocks, chance_.deviate(), floor);
  }
}

// Without a `penalty`, half of the χ² that is as rare among unrelated variables as the normal
// deviate is. The terms are for the degrees of freedom (Fisher), the long tail that two skewed
// columns give their correlation (Cornish and Fisher), and few rows (Bartlett).
double EdgeCost::operator()(Node first, Node second) const {
  const RankBlocks::Block& one = blocks_[first];
  const RankBlocks::Block& other = blocks_[second];
  const double parameters = layers_ * one.width * other.width;
  if (per_parameter_) return *per_parameter_ * parameters;
  const double root = deviate(first, second) + (std::sqrt(parameters) - 1) +
                      chance_.per_skewness() * (one.skewness * other.skewness);
  return root * root * chance_.rows() /
         std::max(1.0, 2 * chance_.rows() - 3 - (one.width + other.width));
}

void EdgeCost::charge_columns(Node own, NodeSpan others, std::span<double> gains) const {
  const double factor = chance_.rows() / std::max(1.0, 2 * chance_.rows() - 5);
  const double own_skewness = blocks_[own].skewness;
  for (std::size_t i = 0; i < others.size(); ++i) {
    const double root = deviate(own, others[i]) +
                        chance_.per_skewness() * (own_skewness * blocks_[others[i]].skewness);
    gains[i] -= per_parameter_ ? *per_parameter_ : root * root * factor;
  }
}

RankScore::RankScore(const Sample& sample, std::optional<double> penalty, const LearningTask& task,
                     PathFloor floor)
    : blocks_(sample.ranks()),
      likelihood_(blocks_, task.clusters),
      effects_(sample, task, likelihood_.rows()),
      plain_cost_(blocks_, penalty, likelihood_.layers(), floor),
      widest_(std::max(5.0, blocks_.rows() / 4)),
      has_plain_columns_(likelihood_.layers() == 1 && effects_.empty() &&
                         blocks_.columns() == blocks_.variables()) {
  if (likelihood_.layers() > 1) between_cost_.emplace(likelihood_.between(), penalty, 1, floor);
}

std::unique_ptr<FamilyScorer> RankScore::family_scorer(Node child) const {
  return std::make_unique<RankFamilyScorer>(*this, child);
}

FamilyGains RankScore::gains(Node child, NodeSpan parents, NodeSpan candidates) const {
  return less_costs(likelihood_.gains(child, parents, candidates), child, parents, candidates);
}

FamilyGains RankScore::narrowed_gains(Node child, NodeSpan parents, std::vector<Node>& candidates,
                                      double least) const {
  if (!effects_.empty()) return gains(child, parents, candidates);
  FamilyGains family =
      likelihood_.gains_from(plain_cost_.least() + least, child, parents, candidates);
  return less_costs(std::move(family), child, parents, candidates);
}

FamilyGains RankScore::less_costs(FamilyGains family, Node child, NodeSpan parents,
                                  NodeSpan candidates) const {
  family.score -= cost(child, parents);
  const double width = width_of(parents);
  const bool is_plain = has_plain_columns_ && width + 1 <= widest_;
  if (is_plain) plain_cost_.charge_columns(child, candidates, family.additions);
  for (std::size_t i = 0; i < candidates.size() && !is_plain; ++i)
    family.additions[i] -= cost_of_adding(child, width, candidates[i]);
  // The two kinds of gain round differently, most of all for collinear columns. With removals
  // understated by more than that, no cycle of moves seems to gain.
  const double rounding = 1e-8 * blocks_.rows();
  const RankBlocks::Block& own = blocks_[child];
  for (std::size_t i = 0; i < parents.size(); ++i) {
    family.removals[i] += edge_cost(child, parents[i]) - rounding +
                          (crowding(own, width) - crowding(own, width - blocks_[parents[i]].width));
  }
  return family;
}

double RankScore::cost_of_adding(Node child, double parent_width, Node other) const {
  const RankBlocks::Block& own = blocks_[child];
  return edge_cost(child, other) +
         (crowding(own, parent_width + blocks_[other].width) - crowding(own, parent_width));
}

double RankScore::edge_cost(Node first, Node second) const {
  const bool is_between =
      between_cost_ && (likelihood_.is_of_subjects(first) || likelihood_.is_of_subjects(second));
  return effects_(first, second) * (is_between ? *between_cost_ : plain_cost_)(first, second);
}

double RankScore::width_of(NodeSpan nodes) const {
  double width = 0;
  for (const Node node : nodes) width += blocks_[node].width;
  return width;
}

// Nearly as many columns as rows would fit any child. Each beyond `widest_` costs more than a
// perfect fit gains.
double RankScore::crowding(const RankBlocks::Block& child, double parent_width) const {
  return std::max(0.0, parent_width - widest_) * child.width * 10 * blocks_.rows();
}

double RankScore::cost(Node child, NodeSpan parents) const {
  double sum = crowding(blocks_[child], width_of(parents));
  for (const Node parent : parents) sum += edge_cost(child, parent);
  return sum;
}

std::unique_ptr<Score> rank_score(const Sample& sample, std::optional<double> penalty,
                                  const LearningTask& task) {
  return std::make_unique<RankScore>(sample, penalty, task);
}

}  // namespace dagboot
