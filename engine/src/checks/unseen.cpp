#include <algorithm>
#include <cmath>
#include <span>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "checks/kinds.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

using Scores = std::vector<double>;

// How far each row lies from the middle of the column, less what a straight line tells of that.
Scores bend_of(const CheckedColumn& column) {
  Scores bend(column.scores.size());
  for (std::size_t row = 0; row < bend.size(); ++row) {
    if (column.codes[row] != CheckedColumn::gap)
      bend[row] = column.scores[row] * column.scores[row] - 1;
  }
  const double slope = product_of(bend, column.scores) / static_cast<double>(column.filled);
  for (std::size_t row = 0; row < bend.size(); ++row) bend[row] -= slope * column.scores[row];
  return bend;
}

bool bends_with(const Scores& bend, const CheckedColumn& cause, const CheckedColumn& effect,
                const Excerpt& data) {
  const double curved = squared_correlation(bend, effect.scores);
  const auto rows = static_cast<double>(std::min(cause.filled, effect.filled));
  // Where the straight part is as strong, the edge is found by that.
  if (curved < std::max(0.1, 30 / rows) ||
      curved < 2 * squared_correlation(cause.scores, effect.scores))
    return false;
  // Two children of a category can bend with each other, and the score does see that category.
  return std::ranges::none_of(data.columns, [&](const CheckedColumn& third) {
    return third.column.level_count() > 2 && &third != &cause && &third != &effect &&
           squared_correlation(within_levels(bend, third), within_levels(effect.scores, third)) <
               curved / 3;
  });
}

// A straight line looks bent where the effect is missing at one end of the cause.
bool bends_where_both_are_known(const CheckedColumn& cause, const CheckedColumn& effect) {
  if (effect.filled == effect.codes.size()) return true;
  std::vector<Row> rows;
  for (Row row = 0; row < effect.codes.size(); ++row) {
    if (effect.codes[row] != CheckedColumn::gap) rows.push_back(row);
  }
  const Table pair = Table({cause.column, effect.column}).select_rows(rows);
  const CheckedColumn known_cause(pair[0]);
  return known_cause.distinct() > 2 &&
         squared_correlation(bend_of(known_cause), CheckedColumn(pair[1]).scores) > 0.08;
}

}  // namespace

std::vector<Check> check_unseen(const Excerpt& data, std::span<const CheckedColumn* const> scales) {
  // Among very many variables, only so many cells are multiplied.
  constexpr double most_products = 2e8;
  const auto causes = static_cast<std::size_t>(
      most_products / static_cast<double>((scales.size() + 1) * data.rows()));

  Check check{"unseen"};
  std::vector<std::string> pairs;
  for (const CheckedColumn* cause : scales.first(std::min(causes, scales.size()))) {
    if (cause->distinct() < 3) continue;
    const Scores bend = bend_of(*cause);
    const double least = 0.1 * product_of(bend, bend);
    for (const CheckedColumn* effect : scales) {
      if (effect == cause ||
          std::pow(product_of(bend, effect->scores), 2) <
              least * static_cast<double>(effect->filled) ||
          !bends_with(bend, *cause, *effect, data) ||
          !bends_where_both_are_known(*cause, *effect)) {
        continue;
      }
      pairs.push_back(excerpt(effect->name()) + " on " + excerpt(cause->name()));
      for (const std::string& name : {cause->name(), effect->name()}) {
        if (std::ranges::count(check.columns, name) == 0) check.columns.push_back(name);
      }
    }
  }
  if (pairs.empty()) return {};
  const std::size_t shown = std::min<std::size_t>(pairs.size(), 2);
  check.message = fmt::format(
      "The dependence of {}{} has a U or a hump, which this score cannot see, so an edge may be "
      "missing, or join columns that only share a cause. `discretize=4` lets a score on categories "
      "see any shape.",
      fmt::join(pairs.begin(), pairs.begin() + shown, " and of "),
      pairs.size() > shown ? fmt::format(" (and {} more)", pairs.size() - shown) : "");
  return {check};
}

}  // namespace dagboot
