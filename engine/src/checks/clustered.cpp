#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "checks/kinds.hpp"
#include "reading/columns/non_variables.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

bool has_rows_together(const CheckedColumn& column) {
  std::size_t runs = 1;
  for (std::size_t row = 1; row < column.codes.size(); ++row) {
    if (column.codes[row] != column.codes[row - 1]) ++runs;
  }
  return runs <= column.distinct();
}

// Drawn levels never come out this even. A long file's excerpt cuts a few subjects short.
bool has_equal_sizes(const CheckedColumn& column) {
  std::vector<std::uint32_t> sizes = column.sizes;
  std::ranges::sort(sizes);
  const auto usual = static_cast<std::size_t>(std::ranges::count(sizes, sizes[sizes.size() / 2]));
  return 4 * usual >= 3 * sizes.size();
}

// Any variable has rows that are alike within its levels, so its name or its layout must say more.
bool may_be_subjects(const CheckedColumn& column, bool is_named) {
  const std::size_t subjects = column.distinct();
  if (subjects < 5 || 3 * subjects > 2 * column.filled) return false;
  if (!std::ranges::all_of(column.column.values(), [](double value) {
        return std::isnan(value) || value == std::floor(value);
      })) {
    return false;
  }
  if (is_named) return true;
  if (subjects < 12) return false;
  if (column.is_scale()) return has_rows_together(column) && has_equal_sizes(column);
  return has_rows_together(column) || has_equal_sizes(column) || subjects > most_seen_levels ||
         (subjects >= 30 && column.filled <= 20 * subjects);
}

// The last row of one year is like the first of the next, but not that of one subject.
bool runs_on_between(const CheckedColumn& column, const CheckedColumn& groups) {
  if (!column.is_scale() || !has_rows_together(groups)) return false;
  double squares = 0;
  for (std::size_t row = 1; row < groups.codes.size(); ++row) {
    if (groups.codes[row] != groups.codes[row - 1])
      squares += std::pow(column.scores[row] - column.scores[row - 1], 2);
  }
  // Any two rows differ by 2 on average.
  return squares < static_cast<double>(groups.distinct());
}

std::vector<std::string> alike_within(const CheckedColumn& subjects, bool is_named,
                                      const Excerpt& data) {
  std::vector<std::string> names;
  for (const CheckedColumn& column : data.columns) {
    if (&column == &subjects) continue;
    const Explained explained(column, subjects);
    if (!explained.is_clear() || (!is_named && runs_on_between(column, subjects))) continue;
    // By how much two such columns inflate the variance of their correlation.
    const double likeness = explained.likeness();
    if ((explained.rows / explained.groups - 1) * likeness * likeness >= 0.1)
      names.push_back(column.name());
  }
  return names;
}

}  // namespace

std::vector<Check> check_clustered(const Excerpt& data) {
  const CheckedColumn* best = nullptr;
  std::vector<std::string> alike;
  for (const auto* candidates : {&data.identifiers, &data.columns}) {
    for (const CheckedColumn& column : *candidates) {
      const bool is_variable = candidates == &data.columns;
      const bool is_named =
          !is_variable || names_an_identifier(column.name()) || names_a_subject(column.name());
      if (!may_be_subjects(column, is_named)) continue;
      std::vector<std::string> names = alike_within(column, is_named, data);
      // It takes two to make an edge, of which the subject may be one.
      if (names.size() < (is_named && is_variable ? 1 : 2) || names.size() <= alike.size())
        continue;
      best = &column;
      alike = std::move(names);
    }
  }
  if (best == nullptr) return {};
  Check check{
      "clustered",
      {best->name()},
      fmt::format("Rows with the same {0} are alike in {1}, yet each counts as a case of its "
                  "own, which can join unrelated columns. If {0} names subjects, give it to "
                  "`cluster`.",
                  excerpt(best->name()), excerpt_list(alike, 3))};
  check.columns.insert(check.columns.end(), alike.begin(), alike.end());
  return {check};
}

}  // namespace dagboot
