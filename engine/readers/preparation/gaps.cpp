#include "preparation/gaps.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "dagboot/stats/error.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

/// 1 for a row without gaps, else 0.
std::vector<std::uint32_t> complete_row_flags(Draft& draft) {
  std::vector<std::uint32_t> complete(draft.rows, 1);
  for (const DraftColumn* column : draft.kept_columns()) {
    if (column->gap_count() == 0) continue;
    for (std::size_t row = 0; row < draft.rows; ++row) {
      if (column->is_gap(row)) complete[row] = 0;
    }
  }
  return complete;
}

std::string share_of_rows(std::size_t rows, std::size_t total) {
  return fmt::format("{} of {} rows ({:.3g}%)", rows, total, 100.0 * rows / total);
}

}  // namespace

void drop_for_gaps(Draft& draft, MissingPolicy policy) {
  if (policy == MissingPolicy::level || policy == MissingPolicy::impute) return;
  const bool automatic = policy == MissingPolicy::automatic;
  for (DraftColumn* column : draft.kept_columns()) {
    if (!automatic || column->wanted || 2 * column->gap_count() <= draft.rows) continue;
    column->leave_out("more than half empty", "`missing` or `columns` keeps a column");
  }
  const std::vector<std::uint32_t> complete = complete_row_flags(draft);
  const std::size_t incomplete = std::ranges::count(complete, 0);
  if (incomplete == 0 || (automatic && 20 * incomplete > draft.rows)) return;
  if (draft.rows - incomplete < 2) {
    throw InputError(fmt::format(
        "{}: {} have a gap, so dropping them leaves too few; use `missing=impute`, or `drop` the "
        "emptiest columns",
        draft.source, share_of_rows(incomplete, draft.rows)));
  }
  draft.notices.push_back(fmt::format("Dropped {} for their gaps{}.",
                                      share_of_rows(incomplete, draft.rows),
                                      automatic ? " (`missing=impute` or level keeps them)" : ""));
  draft.dropped_rows = incomplete;
  draft.repeat_rows(complete);
}

void make_gaps_a_level(Draft& draft) {
  for (DraftColumn* column : draft.kept_columns()) {
    if (!column->is_categorical() || column->gap_count() == 0) continue;
    std::string name = "(missing)";
    while (std::ranges::find(column->levels, name) != column->levels.end()) {
      name = fmt::format("({})", name);
    }
    std::ranges::replace(column->codes, gap_level, static_cast<Level>(column->levels.size()));
    column->levels.push_back(name);
    // The new level has no place on a scale.
    column->order.clear();
    column->is_unordered = true;
  }
}

void note_remaining_gaps(Draft& draft, MissingPolicy policy) {
  std::size_t gaps = 0;
  for (DraftColumn* column : draft.kept_columns()) {
    const std::size_t count = column->gap_count();
    gaps += count;
    if (count == 0 || policy != MissingPolicy::level) continue;
    column->remarks.push_back({"Imputing the gaps of continuous columns, which have no levels",
                               "`discretize` gives them levels"});
  }
  if (gaps == 0 || policy == MissingPolicy::level) return;
  const std::size_t incomplete = std::ranges::count(complete_row_flags(draft), 0);
  draft.notices.push_back(fmt::format(
      "Imputing {} in {}, afresh in each replicate{}.", count_of(gaps, "gap"),
      share_of_rows(incomplete, draft.rows),
      policy == MissingPolicy::automatic ? " (`missing=drop` or `missing=level` overrides)" : ""));
}

}  // namespace dagboot
