#include "table/numbers.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

#include <boost/sort/pdqsort/pdqsort.hpp>

#include "table/level_groups.hpp"
#include "table/normal_scores.hpp"

namespace dagboot {
namespace {

Numbers scores_of_values(std::span<const double> values) {
  Numbers present;
  std::ranges::copy_if(values, std::back_inserter(present),
                       [](double value) { return !std::isnan(value); });
  const Numbers of_present = NormalScores(present.size()).of_values(present);
  Numbers scores(values.size());
  for (std::size_t row = 0, next = 0; row < values.size(); ++row) {
    if (!std::isnan(values[row])) scores[row] = of_present[next++];
  }
  return scores;
}

Numbers numbers_by_level(const Column& column, const Numbers& of_level) {
  Numbers numbers(column.size());
  std::ranges::transform(column.codes(), numbers.begin(),
                         [&](Level code) { return code == gap_level ? 0 : of_level[code]; });
  return numbers;
}

}  // namespace

bool is_coarse(std::span<const double> numbers) {
  // A share of a tenth is known to a fifth of itself from so many.
  constexpr std::size_t most_looked_at = 250;
  constexpr std::size_t rows_per_tied_row = 10;
  Numbers sorted = in_rows(numbers, spaced_rows(numbers.size(), most_looked_at));
  boost::sort::pdqsort_branchless(sorted.begin(), sorted.end());
  const std::size_t most_tied = sorted.size() / rows_per_tied_row;
  for (std::size_t place = most_tied; place < sorted.size(); ++place) {
    if (sorted[place] == sorted[place - most_tied]) return true;
  }
  return false;
}

Numbers in_rows(std::span<const double> numbers, std::span<const Row> rows) {
  Numbers picked(rows.size());
  std::ranges::transform(rows, picked.begin(), [&](Row row) { return numbers[row]; });
  return picked;
}

std::vector<Row> spaced_rows(std::size_t rows, std::size_t most) {
  std::vector<Row> picked(std::min(rows, most));
  for (std::size_t place = 0; place < picked.size(); ++place)
    picked[place] = place * rows / picked.size();
  return picked;
}

std::vector<Numbers> scores_of(const Column& column, std::size_t most_levels) {
  std::vector<Numbers> block;
  if (!column.is_categorical()) {
    block.push_back(scores_of_values(column.values()));
  } else if (const std::vector<std::size_t> counts = level_counts(column); counts.size() == 2) {
    block.push_back(numbers_by_level(
        column, {-static_cast<double>(counts[1]), static_cast<double>(counts[0])}));
  } else if (!column.variable().order.empty()) {
    const NormalScores scores(column.size() - column.gap_count());
    block.push_back(numbers_by_level(column, scores.of_levels(counts, column.variable().order)));
  } else {
    const LevelGroups groups(counts, fewest_rows_of_an_indicator, most_levels - 1);
    for (std::size_t group = 1; group < std::max<std::size_t>(2, groups.count); ++group) {
      Numbers of_level;
      for (const Level own : groups.of_level) of_level.push_back(own == group ? 1 : 0);
      block.push_back(numbers_by_level(column, of_level));
    }
  }
  for (Numbers& numbers : block) standardise(numbers);
  return block;
}

}  // namespace dagboot
