#include "network/imputing/gibbs_sampler.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "network/fitting/fitting.hpp"

namespace dagboot {
namespace {

// Turns each row's logarithms into weights of which the largest is 1.
void exponentiate_rows(std::span<double> logarithms, std::size_t levels) {
  for (std::size_t first = 0; first < logarithms.size(); first += levels) {
    const std::span<double> row = logarithms.subspan(first, levels);
    const double largest = std::ranges::max(row);
    for (double& weight : row) weight = std::exp(weight - largest);
  }
}

// Keeps the weights of a variable with many children from all becoming 0.
void rescale_rows(std::span<double> weights, std::size_t levels) {
  for (std::size_t first = 0; first < weights.size(); first += levels) {
    const std::span<double> row = weights.subspan(first, levels);
    const double largest = std::ranges::max(row);
    for (double& weight : row) weight /= largest;
  }
}

}  // namespace

GibbsSampler::GibbsSampler(const TableView& data, const Dag& dag)
    : distributions_(dag.size()),
      entropies_(dag.size()),
      categorical_children_(dag.size()),
      continuous_children_(dag.size()) {
  const auto is_categorical = [&](Node node) { return data[node].level_count > 0; };
  for (Node node = 0; node < dag.size(); ++node) {
    const std::vector<Node>& parents = dag.parents(node);
    auto& children = is_categorical(node) ? categorical_children_ : continuous_children_;
    for (const Node parent : parents) children[parent].push_back(node);
    if (is_categorical(node)) {
      double log_likelihood = 0;
      distributions_[node] =
          fit_probabilities(data, node, parents, Estimator::smoothed, &log_likelihood);
      entropies_[node] = -log_likelihood / static_cast<double>(data.row_count);
    } else if (std::ranges::any_of(parents, is_categorical)) {
      distributions_[node] = fit_regressions(data, node, parents, Estimator::smoothed);
    }
  }
}

void GibbsSampler::redraw(TableDraft& draft, Node node, std::span<const Row> rows,
                          RandomStream& random) const {
  for (std::size_t first = 0; first < rows.size(); first += rows_per_block) {
    const std::size_t count = std::min(rows_per_block, rows.size() - first);
    redraw_block(draft, node, rows.subspan(first, count), random);
  }
}

void GibbsSampler::redraw_block(TableDraft& draft, Node node, std::span<const Row> rows,
                                RandomStream& random) const {
  // A smoothed probability is above 1e-25, so this many factors cannot underflow.
  constexpr std::size_t safe_factors = 10;
  const std::size_t levels = draft.view()[node].level_count;
  std::vector<double> weights(levels * rows.size(), 1);
  if (!continuous_children_[node].empty()) {
    for (const Node child : continuous_children_[node]) {
      weigh_by_regression(draft, node, child, rows, weights);
    }
    exponentiate_rows(weights, levels);
  }
  weigh_by_table(draft, node, node, rows, weights);
  std::size_t factors = 1;
  for (const Node child : categorical_children_[node]) {
    if (factors++ % safe_factors == 0) rescale_rows(weights, levels);
    weigh_by_table(draft, node, child, rows, weights);
  }
  for (std::size_t gap = 0; gap < rows.size(); ++gap) {
    draft.codes(node)[rows[gap]] = draw_level({&weights[gap * levels], levels}, random);
  }
}

void GibbsSampler::weigh_by_table(TableDraft& draft, Node node, Node member,
                                  std::span<const Row> rows, std::span<double> weights) const {
  const TableView& data = draft.view();
  const auto& table = std::get<ProbabilityTable>(distributions_[member]);
  const Level* member_codes = data[member].codes.data();
  const std::size_t levels = data[node].level_count;
  // From one level of the variable to the next, unless the strata are not evenly spaced.
  const std::size_t step = member == node ? 1 : table.strata.step_of(node) * table.level_count;
  const std::span<Level> codes = draft.codes(node);
  std::array<Stratum, rows_per_block> strata;
  for (std::size_t level = 0; level < levels; ++level) {
    if (step == 0) {
      for (const Row row : rows) codes[row] = static_cast<Level>(level);
    }
    if (step == 0 || level == 0) table.strata.of_rows(data, rows, {strata.data(), rows.size()});
    const double* probabilities = table.probabilities.data() + level * step;
    for (std::size_t gap = 0; gap < rows.size(); ++gap) {
      weights[gap * levels + level] *=
          probabilities[strata[gap] * table.level_count + member_codes[rows[gap]] -
                        step * codes[rows[gap]]];
    }
  }
}

void GibbsSampler::weigh_by_regression(TableDraft& draft, Node node, Node member,
                                       std::span<const Row> rows,
                                       std::span<double> log_weights) const {
  const TableView& data = draft.view();
  const auto& table = std::get<RegressionTable>(distributions_[member]);
  double* log_weight = log_weights.data();
  for (const Row row : rows) {
    for (std::size_t level = 0; level < data[node].level_count; ++level) {
      draft.codes(node)[row] = static_cast<Level>(level);
      const LinearGaussian& regression = table.of_row(data, row);
      const double z = regression.standardize(data[member].values[row], data, row);
      *log_weight++ -= z * z / 2 + std::log(regression.deviation);
    }
  }
}

}  // namespace dagboot
