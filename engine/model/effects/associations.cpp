#include "effects/associations.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include <oneapi/tbb/parallel_for.h>

#include "intervals.hpp"

namespace dagboot {
namespace {

constexpr double p_of_a_plain_association = 0.01;
// These keep the list under a megabyte, and the work under a tenth of a second.
constexpr std::size_t most_associated_variables = 200;
constexpr double most_products_of_cells = 2e8;

struct ScoredVariable {
  /// Uncorrelated, and 0 in the gaps.
  std::vector<Numbers> columns;
  /// Empty without gaps.
  Numbers is_present;
  bool has_order = false;
};

ScoredVariable scored_variable(const Column& column) {
  const std::vector<Level> order = order_for_effects(column.variable());
  ScoredVariable scored{.has_order = !column.is_categorical() || !order.empty()};
  const auto rows = static_cast<double>(column.size());
  for (Numbers& numbers : scores_of(column, most_scored_levels)) {
    for (const Numbers& earlier : scored.columns) {
      const double slope = dot(numbers, earlier) / rows;
      for (std::size_t row = 0; row < numbers.size(); ++row) numbers[row] -= slope * earlier[row];
    }
    if (order.size() == 2 && order.back() == 0)
      std::ranges::transform(numbers, numbers.begin(), std::negate());
    if (standardise(numbers)) scored.columns.push_back(std::move(numbers));
  }
  for (std::size_t row = 0, gaps = column.gap_count(); gaps > 0 && row < column.size(); ++row)
    scored.is_present.push_back(column.is_gap(row) ? 0 : 1);
  return scored;
}

double share_present(const Numbers& first, const Numbers& second) {
  if (first.empty() && second.empty()) return 1;
  const Numbers& own = first.empty() ? second : first;
  return dot(own, second.empty() ? own : second) / static_cast<double>(own.size());
}

Association association_of(const ScoredVariable& first, const ScoredVariable& second,
                           double independent_rows) {
  const double both = share_present(first.is_present, second.is_present);
  if (first.columns.empty() || second.columns.empty() || both == 0) return {};
  // The gaps hold 0, so a column's variance lies in the rest.
  const double scale =
      std::sqrt(share_present(first.is_present, {}) * share_present(second.is_present, {})) /
      (both * static_cast<double>(first.columns[0].size()));
  double correlation = 0;
  double squares = 0;
  for (const Numbers& one : first.columns) {
    for (const Numbers& other : second.columns) {
      correlation = std::clamp(scale * dot(one, other), -1.0, 1.0);
      squares += correlation * correlation;
    }
  }
  const double p =
      rounded_p(chi_square_tail(both * independent_rows * squares,
                                static_cast<double>(first.columns.size() * second.columns.size())));
  if (first.has_order && second.has_order)
    return {correlation < 0 ? Effect::Sign::negative : Effect::Sign::positive,
            rounded_size(correlation), p};
  const auto most = static_cast<double>(std::min(first.columns.size(), second.columns.size()));
  return {Effect::Sign::mixed, rounded_size(std::sqrt(std::min(1.0, squares / most))), p};
}

}  // namespace

std::map<Arc, Association> plain_associations(const EffectData& data) {
  const std::size_t size = data.given.column_count();
  if (size > most_associated_variables) return {};
  double width = 0;
  for (const Column& column : data.given.columns())
    width +=
        std::clamp<double>(static_cast<double>(column.level_count()) - 1, 1, most_scored_levels);
  const Table table = data.given.select_rows(
      spaced_rows(data.given.row_count(),
                  static_cast<std::size_t>(2 * most_products_of_cells / (width * width))));
  // A subject or a block of time counts as one row.
  const auto independent_rows = static_cast<double>(
      data.units.empty()
          ? table.row_count()
          : std::min<std::size_t>(table.row_count(), std::ranges::max(data.units) + 1));
  std::vector<ScoredVariable> scored(size);
  tbb::parallel_for(std::size_t{0}, size,
                    [&](std::size_t node) { scored[node] = scored_variable(table[node]); });
  std::map<Arc, Association> plain;
  for (Node first = 0; first < size; ++first) {
    for (Node second = first + 1; second < size; ++second) {
      const Association found = association_of(scored[first], scored[second], independent_rows);
      if (found.p < p_of_a_plain_association) plain[{first, second}] = found;
    }
  }
  return plain;
}

}  // namespace dagboot
