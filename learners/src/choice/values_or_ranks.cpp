#include "choice/values_or_ranks.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <iterator>
#include <numeric>
#include <string>
#include <utility>

#include "choice/recoding.hpp"
#include "gaussian/correlations.hpp"
#include "gaussian/standardisation.hpp"
#include "table/normal_scores.hpp"
#include "threads/parallel_if_costly.hpp"

namespace dagboot {
namespace {

enum class Shape : std::uint8_t {
  normal,
  /// Not normal, but without long tails or a frequent value, as an age is.
  tame,
  other
};

Shape shape_of(std::span<const double> sorted) {
  if (sorted.size() < 50) return Shape::other;
  // Ties make the scores follow the values whatever their shape.
  const std::size_t tenth = sorted.size() / 10;
  for (std::size_t i = tenth; i < sorted.size(); ++i) {
    if (sorted[i] == sorted[i - tenth]) return Shape::other;
  }
  const std::vector<double> scores = NormalScores(sorted.size()).of_values(sorted);
  const Standardisation of_value(sorted);
  const Standardisation of_score(scores);
  double values_squared = 0;
  double fourth_powers = 0;
  double scores_squared = 0;
  double products = 0;
  for (std::size_t i = 0; i < sorted.size(); ++i) {
    const double value = of_value(sorted[i]);
    const double score = of_score(scores[i]);
    values_squared += value * value;
    fourth_powers += (value * value) * (value * value);
    scores_squared += score * score;
    products += value * score;
  }
  // Shapiro and Francia: in a normal sample 1 − r² is about 1.5/n, and seldom above 6/n.
  const auto rows = static_cast<double>(sorted.size());
  if (products * products > (1 - 6 / rows) * values_squared * scores_squared) return Shape::normal;
  return rows * fourth_powers < 6 * values_squared * values_squared ? Shape::tame : Shape::other;
}

// Appends a measurement's values and its normal scores, each with its mean in the gaps.
void add_both_forms(const Column& column, std::vector<Column>& forms) {
  std::vector<double> values;
  std::ranges::copy_if(column.values(), std::back_inserter(values),
                       [](double value) { return !std::isnan(value); });
  for (const std::vector<double>& form : {values, NormalScores(values.size()).of_values(values)}) {
    const double mean = std::accumulate(
        form.begin(), form.end(), 0.0,
        [&](double sum, double cell) { return sum + cell / static_cast<double>(form.size()); });
    std::vector<double> cells(column.size(), mean);
    for (std::size_t row = 0, next = 0; row < cells.size(); ++row) {
      if (!column.is_gap(row)) cells[row] = form[next++];
    }
    forms.push_back(Column::continuous(std::to_string(forms.size()), std::move(cells)));
  }
}

// In log-likelihood, how much better the values of a measurement than its scores line up with the
// other measurements, each in its better form. Measurement m has the columns 2m and 2m + 1.
double advantage_of_values(const Correlations& forms, Node measurement) {
  const auto fit = [&](Node form, Node other) {
    const double closest = std::max(std::abs(forms[form][other]), std::abs(forms[form][other + 1]));
    return -std::log(std::max(least_variance, 1 - closest * closest)) *
           static_cast<double>(forms.rows()) / 2;
  };
  constexpr double fit_by_chance = 15;
  double advantage = 0;
  for (Node other = 0; other < forms.size(); other += 2) {
    const double by_values = fit(2 * measurement, other);
    const double by_scores = fit(2 * measurement + 1, other);
    if (other != 2 * measurement && std::max(by_values, by_scores) > fit_by_chance)
      advantage += by_values - by_scores;
  }
  return advantage;
}

}  // namespace

std::vector<bool> columns_to_keep_as_values(const Table& table, const Table& pilot) {
  std::vector<Node> measurements;
  for (Node node = 0; node < table.column_count(); ++node) {
    if (!table[node].is_categorical()) measurements.push_back(node);
  }
  std::vector<Shape> shapes(table.column_count(), Shape::other);
  parallel_if_costly(measurements.size(),
                     static_cast<double>(100 * measurements.size() * table.row_count()),
                     [&](std::size_t i) {
                       shapes[measurements[i]] = shape_of(sorted_values(table[measurements[i]]));
                     });
  std::vector<bool> keep_values(shapes.size());
  for (const Node node : measurements) keep_values[node] = shapes[node] == Shape::normal;
  if (std::ranges::count(shapes, Shape::tame) == 0) return keep_values;

  std::vector<Column> both;
  for (const Node node : measurements) add_both_forms(pilot[node], both);
  const Correlations forms(Table(std::move(both)), chosen_kernels());
  for (Node place = 0; place < measurements.size(); ++place) {
    if (shapes[measurements[place]] == Shape::tame)
      keep_values[measurements[place]] = advantage_of_values(forms, place) > 1;
  }
  return keep_values;
}

}  // namespace dagboot
