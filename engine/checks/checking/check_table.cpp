#include "checking/check_table.hpp"

#include <algorithm>

#include "finders/finder.hpp"

namespace dagboot {

// Each is a file in finders/.
Finder find_subjects, find_series, find_changes_with_dates, find_near_duplicates,
    find_non_gaussian_columns, find_unseen_curves, find_forced_directions, find_unheld_cycles,
    find_longer_memories;

// A false number or an outlier can tie its column to any other. Rows that resemble each other only
// tie together columns in which they do, and an unseen cause its effects. The other checks concern
// missing edges and arrows.
const std::vector<CheckKind>& check_table() {
  using enum CheckKind::Needs;
  using enum CheckKind::Doubts;
  static const std::vector<CheckKind> table{
      {.name = "gap_code", .doubts = at_its_columns, .mended_by = {"na"}},
      {.name = "one_hot", .doubts = among_its_columns, .mended_by = {"one_hot"}},
      {.name = "clustered",
       .finders = {find_subjects},
       .needs = no_clusters,
       .doubts = among_its_columns,
       .overrides = {"serial", "repeated_rows", "unseen"},
       .mended_by = {"cluster"},
       .ties_rows = true},
      {.name = "serial",
       .finders = {find_series, find_changes_with_dates},
       .needs = plain_rows,
       .doubts = among_its_columns,
       .overrides = {"repeated_rows", "unseen"},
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
       .mended_by = {"learner"}},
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

}  // namespace dagboot
