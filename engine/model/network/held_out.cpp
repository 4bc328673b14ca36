#include "network/held_out.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <functional>
#include <map>
#include <numbers>
#include <numeric>

#include "network/fitting/fitting.hpp"

namespace dagboot {
namespace {

// A cell counts as at most this many deviations from its prediction, or as that improbable. Normal
// data has one such in 500 million cells, so the fit of data that suits the model is not touched.
constexpr double farthest_deviations = 6;
constexpr double largest_loss = farthest_deviations * farthest_deviations / 2;

double total_log_likelihood(const ProbabilityTable& table, const TableView& data, Node node) {
  return log_likelihood_of(count_family(data, node, table.strata), table);
}

double total_log_likelihood(const LogisticTable& table, const TableView& data, Node node) {
  std::vector<double> probabilities(table.level_count);
  double total = 0;
  for (std::size_t row = 0; row < data.row_count; ++row) {
    table.probabilities(data, row, probabilities);
    total += std::max(-largest_loss, std::log(probabilities[data[node].codes[row]]));
  }
  return total;
}

double total_log_likelihood(const RegressionTable& table, const TableView& data, Node node) {
  std::vector<Stratum> strata(data.row_count);
  table.strata.of_rows(data, 0, strata);
  std::vector<std::uint32_t> counts(table.regressions.size());
  double squares = 0;
  for (std::size_t row = 0; row < data.row_count; ++row) {
    const double z = table.regressions[strata[row]].standardize(data[node].values[row], data, row);
    squares += std::min(z * z, 2 * largest_loss);
    ++counts[strata[row]];
  }
  double total =
      -(squares + static_cast<double>(data.row_count) * std::log(2 * std::numbers::pi)) / 2;
  for (Stratum stratum = 0; stratum < counts.size(); ++stratum) {
    if (counts[stratum] == 0) continue;
    total -= counts[stratum] * std::log(table.regressions[stratum].deviation);
  }
  return total;
}

double total_log_likelihood(const TableView& training, Node node, std::span<const Node> parents,
                            const TableView& held_out) {
  return std::visit([&](const auto& table) { return total_log_likelihood(table, held_out, node); },
                    fit_distribution(training, node, parents, Estimator::smoothed));
}

// Spares most columns their quantiles. If over a tenth of the cells lie on each side of a stretch
// of 1/11 of the range, the middle 90% span that stretch, and nothing is ten spans away.
bool is_widely_spread(std::span<const double> cells, double lowest, double highest) {
  const double mean = std::reduce(cells.begin(), cells.end()) / static_cast<double>(cells.size());
  const double half = (highest - lowest) / 22;
  const std::size_t below = std::ranges::count_if(cells, [&](double x) { return x < mean - half; });
  const std::size_t above = std::ranges::count_if(cells, [&](double x) { return x > mean + half; });
  return std::min(below, above) > cells.size() / 10;
}

// One wild cell in the training rows would set the deviation of all. A cell is wild if it lies ten
// times the span of the middle 90% outside that span, and is then moved to one span outside.
Column without_wild_cells(const Column& column) {
  if (column.is_categorical()) return column;
  const auto [lowest, highest] = std::ranges::minmax(column.values());
  if (is_widely_spread(column.values(), lowest, highest)) return column;
  std::vector<double> cells(column.values().begin(), column.values().end());
  const auto quantile = [&](std::size_t place) {
    std::ranges::nth_element(cells, cells.begin() + place);
    return cells[place];
  };
  const double low = quantile(cells.size() / 20);
  const double high = quantile(cells.size() - 1 - cells.size() / 20);
  const double span = high - low;
  const auto is_wild = [&](double cell) {
    return cell < low - 10 * span || cell > high + 10 * span;
  };
  if (span == 0 || (!is_wild(lowest) && !is_wild(highest))) return column;
  std::ranges::transform(column.values(), cells.begin(), [&](double cell) {
    return is_wild(cell) ? std::clamp(cell, low - span, high + span) : cell;
  });
  return Column::continuous(column.name(), std::move(cells));
}

// Bit i is set for the i-th parent. Parents past the 64th are left out where there are gaps.
using ParentSet = std::uint64_t;

// Groups the rows by the parents that they have. Each set needs a fit of its own, so beyond the
// commonest few, rows go with the largest of those that they have all of, or else with no parents.
std::map<ParentSet, std::vector<Row>> group_by_parents(const Table& held_out,
                                                       std::span<const Row> rows,
                                                       std::span<const Node> parents) {
  constexpr std::size_t most_fits = 32;
  std::map<ParentSet, std::vector<Row>> groups;
  for (const Row row : rows) {
    ParentSet set = 0;
    for (std::size_t i = 0; i < std::min<std::size_t>(64, parents.size()); ++i) {
      if (!held_out[parents[i]].is_gap(row)) set |= ParentSet{1} << i;
    }
    groups[set].push_back(row);
  }
  if (groups.size() <= most_fits) return groups;

  std::vector<ParentSet> sets;
  sets.reserve(groups.size());
  for (const auto& group : groups) sets.push_back(group.first);
  std::ranges::stable_sort(sets, std::greater(), [&](ParentSet set) { return groups[set].size(); });
  for (const ParentSet set : std::span(sets).subspan(most_fits)) {
    ParentSet best = 0;
    for (const ParentSet fitted : std::span(sets).first(most_fits)) {
      if ((fitted & ~set) == 0 && std::popcount(fitted) > std::popcount(best)) best = fitted;
    }
    const std::vector<Row> moved = std::move(groups.extract(set).mapped());
    groups[best].insert(groups[best].end(), moved.begin(), moved.end());
  }
  return groups;
}

double mean_over_observed_cells(const Table& training, Node node, std::span<const Node> parents,
                                const Table& held_out) {
  std::vector<Row> observed;
  std::vector<Row> gaps;
  split_by_gaps(view_of(held_out[node]), observed, gaps);
  double total = 0;
  for (const auto& [set, rows] : group_by_parents(held_out, observed, parents)) {
    std::vector<Node> family{node};
    for (ParentSet left = set; left != 0; left &= left - 1) {
      family.push_back(parents[std::countr_zero(left)]);
    }
    std::vector<Node> others(family.size() - 1);
    std::iota(others.begin(), others.end(), 1);
    total += total_log_likelihood(view_of(training.select_columns(family)), 0, others,
                                  view_of(held_out.select_columns(family).select_rows(rows)));
  }
  return observed.empty() ? 0 : total / static_cast<double>(observed.size());
}

}  // namespace

double held_out_log_likelihood(const Table& training, const Dag& dag, const Table& held_out) {
  std::vector<Column> columns = training.columns();
  std::ranges::transform(columns, columns.begin(), without_wild_cells);
  const Table tamed(std::move(columns));
  const TableView training_view = view_of(tamed);
  const TableView held_out_view = view_of(held_out);
  const bool is_whole = held_out.row_count() > 0 && !held_out.has_gaps();
  double sum = 0;
  for (Node node = 0; node < dag.size(); ++node) {
    const std::vector<Node>& parents = dag.parents(node);
    sum += is_whole ? total_log_likelihood(training_view, node, parents, held_out_view) /
                          static_cast<double>(held_out.row_count())
                    : mean_over_observed_cells(tamed, node, parents, held_out);
  }
  return sum;
}

}  // namespace dagboot
