#include "checking/check_table.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "finders/finder.hpp"
#include "text/cell_text.hpp"

namespace dagboot {

// Each is a file in finders/.
Finder find_subjects, find_series, find_changes_with_dates, find_near_duplicates,
    find_non_gaussian_columns, find_unseen_curves, find_forced_directions, find_unheld_cycles,
    find_longer_memories, find_selection, find_censored_times, find_waves;

// A false number or an outlier can tie its column to any other. Rows that resemble each other only
// tie together columns in which they do, and an unseen cause its effects. The other checks concern
// missing edges and arrows.
const std::vector<CheckKind>& check_table() {
  using enum CheckKind::Needs;
  using enum CheckKind::Doubts;
  using Derives = CheckKind::Derives;
  static const std::vector<CheckKind> table{
      {.name = "gap_code", .doubts = at_its_columns, .mended_by = {"na"}},
      {.name = "one_hot",
       .doubts = among_its_columns,
       .mended_by = {"one_hot"},
       .derives = Derives::its_columns},
      {.name = "computed",
       .doubts = among_its_columns,
       .mended_by = {"copies"},
       .derives = Derives::its_first_column,
       .needs_its_columns = true},
      {.name = "shares",
       .doubts = among_its_columns,
       .derives = Derives::its_columns,
       .needs_its_columns = true},
      {.name = "skipped", .doubts = among_its_columns, .mended_by = {"skipped"}},
      {.name = "censored",
       .finders = {find_censored_times},
       .doubts = at_its_columns,
       .mended_by = {"survival"},
       .needs_its_columns = true},
      {.name = "waves",
       .finders = {find_waves},
       .doubts = against_its_order,
       .mended_by = {"tiers"}},
      {.name = "clustered",
       .finders = {find_subjects},
       .doubts = among_its_columns,
       .overrides = {"serial", "repeated_rows", "unseen"},
       .mended_by = {"cluster"},
       .ties_rows = true},
      {.name = "serial",
       .finders = {find_series, find_changes_with_dates},
       .needs = plain_rows,
       .doubts = among_its_columns,
       .overrides = {"repeated_rows", "selected", "unseen"},
       .mended_by = {"lags", "time", "cluster"},
       .ties_rows = true},
      {.name = "repeated_rows",
       .finders = {find_repeated_rows},
       .needs = plain_rows,
       .doubts = among_its_columns,
       .overrides = {"unseen"},
       .mended_by = {"drop"},
       .ties_rows = true},
      {.name = "cycle",
       .finders = {find_unheld_cycles},
       .needs = lags,
       .doubts = among_its_columns,
       .mended_by = {"learner"}},
      {.name = "more_lags",
       .finders = {find_longer_memories},
       .needs = lags,
       .mended_by = {"lags"}},
      {.name = "selected",
       .finders = {find_selection},
       .needs = no_lags,
       .doubts = among_its_columns,
       .needs_its_columns = true},
      {.name = "near_duplicate", .finders = {find_near_duplicates}, .mended_by = {"drop"}},
      {.name = "not_gaussian",
       .finders = {find_non_gaussian_columns},
       .needs = lines,
       .doubts = at_its_columns,
       .mended_by = {"learner"}},
      {.name = "unseen",
       .finders = {find_unseen_curves},
       .needs = plain_rows,
       .doubts = among_its_columns,
       .mended_by = {"learner"},
       .finds_shapes = true},
      {.name = "forced_direction",
       .finders = {find_forced_directions},
       .mended_by = {"learner", "forbid", "tiers"}}};
  return table;
}

const CheckKind& kind_of(const Check& check) {
  static const CheckKind unknown{};
  const auto kind = std::ranges::find(check_table(), check.kind, &CheckKind::name);
  return kind == check_table().end() ? unknown : *kind;
}

void require_check_kinds(std::span<const std::string> names) {
  std::vector<std::string_view> kinds;
  for (const CheckKind& kind : check_table()) kinds.push_back(kind.name);
  for (const std::string& name : names) {
    if (std::ranges::count(kinds, name) > 0) continue;
    throw InputError(fmt::format("`ignore_check` names {}, which is no check; choose from {}",
                                 excerpt(name), fmt::join(kinds, ", ")));
  }
}

std::set<std::string> derived_columns(std::span<const Check> checks) {
  std::set<std::string> names;
  for (const Check& check : checks) {
    const CheckKind::Derives derives = kind_of(check).derives;
    if (derives == CheckKind::Derives::its_first_column) names.insert(check.columns.at(0));
    if (derives == CheckKind::Derives::its_columns)
      names.insert(check.columns.begin(), check.columns.end());
  }
  return names;
}

}  // namespace dagboot
