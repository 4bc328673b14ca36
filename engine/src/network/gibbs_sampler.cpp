#include "network/gibbs_sampler.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace dagboot {
namespace {

std::vector<double> logarithms_of(const Distribution& distribution) {
  std::vector<double> numbers;
  if (const auto* table = std::get_if<ProbabilityTable>(&distribution)) {
    numbers = table->probabilities;
  } else {
    for (const LinearGaussian& regression : std::get<RegressionTable>(distribution).regressions) {
      numbers.push_back(regression.deviation);
    }
  }
  for (double& number : numbers) number = std::log(number);
  return numbers;
}

// Overwrites the weights.
Level draw_by_log_weights(std::span<double> weights, RandomStream& random) {
  const double largest = std::ranges::max(weights);
  double total = 0;
  for (double& weight : weights) weight = total += std::exp(weight - largest);
  const double draw = random.uniform() * total;
  return static_cast<Level>(std::ranges::count_if(weights.first(weights.size() - 1),
                                                  [&](double sum) { return draw >= sum; }));
}

}  // namespace

GibbsSampler::GibbsSampler(const Dag& dag, std::vector<Distribution> distributions)
    : distributions_(std::move(distributions)), children_(dag.size()) {
  for (Node node = 0; node < dag.size(); ++node) {
    for (const Node parent : dag.parents(node)) children_[parent].push_back(node);
    logarithms_.push_back(logarithms_of(distributions_[node]));
  }
}

void GibbsSampler::redraw(TableDraft& draft, Node node, std::span<const Row> rows,
                          RandomStream& random) const {
  if (draft.view()[node].level_count == 0) {
    redraw_values(draft, node, rows, random);
    return;
  }
  for (std::size_t first = 0; first < rows.size(); first += rows_per_block) {
    const std::size_t count = std::min(rows_per_block, rows.size() - first);
    redraw_levels(draft, node, rows.subspan(first, count), random);
  }
}

void GibbsSampler::redraw_levels(TableDraft& draft, Node node, std::span<const Row> rows,
                                 RandomStream& random) const {
  const std::size_t levels = draft.view()[node].level_count;
  const std::span<Level> codes = draft.codes(node);
  std::vector<double> log_weights(levels * rows.size());
  for (std::size_t level = 0; level < levels; ++level) {
    for (const Row row : rows) codes[row] = static_cast<Level>(level);
    const auto sums = std::span(log_weights).subspan(level * rows.size(), rows.size());
    add_log_likelihoods(draft.view(), node, rows, sums);
    for (const Node child : children_[node]) add_log_likelihoods(draft.view(), child, rows, sums);
  }
  std::vector<double> weights(levels);
  for (std::size_t gap = 0; gap < rows.size(); ++gap) {
    for (std::size_t level = 0; level < levels; ++level) {
      weights[level] = log_weights[level * rows.size() + gap];
    }
    codes[rows[gap]] = draw_by_log_weights(weights, random);
  }
}

// Write the cell as mean + deviation × t, so that t is standard normal given the parents. A child's
// standardized residual is then r − g t, where r is that at t = 0 and g the standardized slope.
// Hence t given the children is normal with precision 1 + Σ g² and mean Σ g r / precision.
void GibbsSampler::redraw_values(TableDraft& draft, Node node, std::span<const Row> rows,
                                 RandomStream& random) const {
  const TableView& data = draft.view();
  const auto& table = std::get<RegressionTable>(distributions_[node]);
  for (const Row row : rows) {
    const LinearGaussian& own = table.of_row(data, row);
    double& cell = draft.values(node)[row];
    cell = own.mean(data, row);
    double precision = 1;
    double pull = 0;
    for (const Node child : children_[node]) {
      const LinearGaussian& other =
          std::get<RegressionTable>(distributions_[child]).of_row(data, row);
      const auto term = std::ranges::find(other.terms, node, &LinearGaussian::Term::parent);
      if (term == other.terms.end()) continue;
      const double slope = term->slope * own.deviation / other.deviation;
      precision += slope * slope;
      pull += slope * other.standardize(data[child].values[row], data, row);
    }
    const double t = pull / precision + random.normal() / std::sqrt(precision);
    cell = table.bounded(cell + own.deviation * t);
  }
}

void GibbsSampler::add_log_likelihoods(const TableView& data, Node node, std::span<const Row> rows,
                                       std::span<double> sums) const {
  const std::vector<double>& logarithms = logarithms_[node];
  if (const auto* table = std::get_if<ProbabilityTable>(&distributions_[node])) {
    const std::span<const Level> codes = data[node].codes;
    for (std::size_t gap = 0; gap < rows.size(); ++gap) {
      const Row row = rows[gap];
      sums[gap] += logarithms[table->strata.of_row(data, row) * table->level_count + codes[row]];
    }
    return;
  }
  const auto& table = std::get<RegressionTable>(distributions_[node]);
  for (std::size_t gap = 0; gap < rows.size(); ++gap) {
    const Row row = rows[gap];
    const Stratum stratum = table.strata.of_row(data, row);
    const double z = table.regressions[stratum].standardize(data[node].values[row], data, row);
    sums[gap] -= z * z / 2 + logarithms[stratum];
  }
}

}  // namespace dagboot
