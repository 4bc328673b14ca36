#include "network/held_out.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "network/fitting/fitting.hpp"

namespace dagboot {
namespace {

double total_log_likelihood(const ProbabilityTable& table, const TableView& data, Node node) {
  const std::vector<std::uint32_t> counts = count_family(data, node, table.strata);
  double total = 0;
  for (std::size_t cell = 0; cell < counts.size(); ++cell) {
    if (counts[cell] > 0) total += counts[cell] * std::log(table.probabilities[cell]);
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
    squares += z * z;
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

double mean_log_likelihood(const TableView& training, Node node, std::span<const Node> parents,
                           const TableView& held_out) {
  constexpr Estimator estimator = Estimator::smoothed;
  const double total =
      training[node].level_count > 0
          ? total_log_likelihood(fit_probabilities(training, node, parents, estimator), held_out,
                                 node)
          : total_log_likelihood(fit_regressions(training, node, parents, estimator), held_out,
                                 node);
  return total / static_cast<double>(held_out.row_count);
}

Table rows_without_gaps(const Table& table) {
  std::vector<Row> rows;
  for (Row row = 0; row < table.row_count(); ++row) {
    const auto lacks_row = [row](const Column& column) { return column.is_gap(row); };
    if (std::ranges::none_of(table.columns(), lacks_row)) rows.push_back(row);
  }
  return table.select_rows(rows);
}

// The family's first member is the variable, and the others are its parents.
double mean_over_whole_families(const Table& training, std::span<const Node> family,
                                const Table& held_out) {
  const Table whole = rows_without_gaps(held_out.select_columns(family));
  if (whole.row_count() == 0) {
    return family.size() == 1 ? 0 : mean_over_whole_families(training, family.first(1), held_out);
  }
  std::vector<Node> parents;
  for (Node parent = 1; parent < family.size(); ++parent) parents.push_back(parent);
  return mean_log_likelihood(view_of(training.select_columns(family)), 0, parents, view_of(whole));
}

}  // namespace

double held_out_log_likelihood(const Table& training, const Dag& dag, const Table& held_out) {
  const TableView training_view = view_of(training);
  const TableView held_out_view = view_of(held_out);
  const bool is_whole = held_out.row_count() > 0 && !held_out.has_gaps();
  double sum = 0;
  for (Node node = 0; node < dag.size(); ++node) {
    if (is_whole) {
      sum += mean_log_likelihood(training_view, node, dag.parents(node), held_out_view);
    } else {
      std::vector<Node> family = dag.parents(node);
      family.insert(family.begin(), node);
      sum += mean_over_whole_families(training, family, held_out);
    }
  }
  return sum;
}

}  // namespace dagboot
