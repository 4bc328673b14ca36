#include <algorithm>
#include <cmath>
#include <unordered_set>

#include <fmt/format.h>

#include "columns/column_names.hpp"
#include "finders/finder.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

// With fewer subjects, resampling them is no remedy.
constexpr std::size_t fewest_named_subjects = 5;
// Below this, an unnamed column is more likely an ordinary category, such as a weekday.
constexpr std::size_t fewest_unnamed_subjects = 12;
// A column in which few values repeat cannot tie many rows together.
constexpr double fewest_rows_per_subject = 1.5;
// So many small groups are subjects even in a shuffled file: categories are fewer or larger.
constexpr std::size_t fewest_scattered_subjects = 30;
constexpr std::size_t most_rows_per_scattered_subject = 20;
// A long file's excerpt cuts a few subjects short, and some subjects drop out.
constexpr double least_share_of_equal_size = 0.75;
// Kish's design effect less 1. At 0.1, a test at the 5% level rejects in 6.2% of files.
constexpr double least_inflation = 0.1;

bool has_rows_together(const CheckedColumn& column) {
  std::size_t runs = 1;
  for (std::size_t row = 1; row < column.codes.size(); ++row) {
    if (column.codes[row] != column.codes[row - 1]) ++runs;
  }
  return runs <= column.distinct();
}

// Drawn levels never come out this even.
bool has_equal_sizes(const CheckedColumn& column) {
  std::vector<std::uint32_t> sizes = column.sizes;
  std::ranges::sort(sizes);
  const auto usual = static_cast<std::size_t>(std::ranges::count(sizes, sizes[sizes.size() / 2]));
  return usual >= least_share_of_equal_size * sizes.size();
}

// Any variable has rows that are alike within its levels, so its name or its layout must say more.
bool may_be_subjects(const CheckedColumn& column, bool is_named) {
  const std::size_t subjects = column.distinct();
  if (subjects < fewest_named_subjects || column.filled < fewest_rows_per_subject * subjects)
    return false;
  if (!std::ranges::all_of(column.column.values(), [](double value) {
        return std::isnan(value) || value == std::floor(value);
      })) {
    return false;
  }
  if (is_named) return true;
  if (subjects < fewest_unnamed_subjects) return false;
  if (column.is_scale()) return has_rows_together(column) && has_equal_sizes(column);
  return has_rows_together(column) || has_equal_sizes(column) || subjects > most_seen_levels ||
         (subjects >= fewest_scattered_subjects &&
          column.filled <= most_rows_per_scattered_subject * subjects);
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
    if ((explained.rows / explained.groups - 1) * likeness * likeness >= least_inflation)
      names.push_back(column.name());
  }
  return names;
}

// The subjects that the user named may lie in larger groups, as wards do in hospitals. One row of
// each shows that.
Dataset first_row_of_each_subject(const Dataset& data) {
  std::vector<Row> rows;
  std::unordered_set<std::uint32_t> seen;
  for (Row row = 0; row < data.clusters.size(); ++row) {
    if (seen.insert(data.clusters[row]).second) rows.push_back(row);
  }
  Dataset subjects{.table = data.table.select_rows(rows)};
  for (const Column& column : data.identifiers) {
    if (column.size() == data.clusters.size())
      subjects.identifiers.push_back(Table({column}).select_rows(rows)[0]);
  }
  return subjects;
}

std::vector<Finding> find_groups_in(const Excerpt& data) {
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
  Finding finding{
      {best->name()},
      fmt::format("Rows with the same {0} are alike in {1}, yet each counts as a case of its "
                  "own, which can join unrelated columns. If {0} names subjects, give it to "
                  "`cluster`.",
                  excerpt(best->name()), excerpt_list(alike, 3))};
  // A row without a subject would be refused.
  if (best->filled == data.rows()) finding.advice = {{"cluster", best->name()}};
  finding.columns.insert(finding.columns.end(), alike.begin(), alike.end());
  return {finding};
}

}  // namespace

std::vector<Finding> find_subjects(const CheckInput& input) {
  if (input.whole.clusters.empty()) return find_groups_in(input.excerpt);
  std::vector<Finding> findings = find_groups_in(Excerpt(first_row_of_each_subject(input.whole)));
  for (Finding& finding : findings) {
    finding.message = fmt::format(
        "Subjects with the same {0} are alike in {1}, yet each counts as a case of its own, which "
        "can join unrelated columns. Give {0} to `cluster` in their place.",
        excerpt(finding.columns[0]), excerpt_list(std::span(finding.columns).subspan(1), 3));
    finding.advice.clear();
  }
  return findings;
}

}  // namespace dagboot
