#include "preparation/finishing.hpp"

#include <algorithm>
#include <unordered_map>

#include <fmt/format.h>

#include "bytes/limits.hpp"
#include "columns/periods.hpp"
#include "dagboot/stats/error.hpp"
#include "flaws/gap_codes.hpp"
#include "flaws/none_boxes.hpp"
#include "flaws/one_hot.hpp"
#include "flaws/skipped.hpp"
#include "formulas/derived_columns.hpp"
#include "order/level_order.hpp"
#include "preparation/discretize.hpp"
#include "preparation/gaps.hpp"
#include "preparation/notices.hpp"
#include "preparation/survival.hpp"
#include "series/lags.hpp"
#include "series/time_order.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

/// A column of one value and gaps tells rows apart if gaps are to be a level.
void leave_out_constants(Draft& draft, bool gaps_differ) {
  for (DraftColumn* column : draft.kept_columns()) {
    if (!column->is_constant()) continue;
    const std::size_t gaps = column->gap_count();
    if (gaps == draft.rows) {
      column->leave_out("empty: it has no values", "it tells nothing about the others");
    } else if (gaps == 0) {
      column->leave_out("constant: every row has the same value",
                        "it tells nothing about the others");
    } else if (!gaps_differ || !column->is_categorical()) {
      column->leave_out("constant: it has one value besides its gaps",
                        "`missing=level` keeps a column");
    }
  }
}

void discretize_columns(Draft& draft, std::size_t levels) {
  if (levels < 2 || levels > limits::levels) {
    throw InputError(fmt::format("`discretize`: {} is out of range; give from 2 to {} levels",
                                 levels, limits::levels));
  }
  for (DraftColumn* column : draft.kept_columns()) {
    if (!column->is_categorical()) discretize(*column, levels);
  }
}

/// Numbers the clusters from 0 again, as some may have lost all of their rows.
void renumber_clusters(Draft& draft) {
  std::unordered_map<std::uint32_t, std::uint32_t> numbers;
  for (std::uint32_t& cluster : draft.clusters) {
    cluster = numbers.try_emplace(cluster, numbers.size()).first->second;
  }
  if (numbers.size() != 1) return;
  throw InputError(draft.source +
                   ": all rows are in one cluster, so every resample would be the "
                   "same; give `cluster` a column that tells subjects apart");
}

void require_variables(Draft& draft) {
  if (!draft.kept_columns().empty()) return;
  std::string reason = "it has no values";
  if (!draft.columns.empty()) {
    const DraftColumn& first = draft.columns[0];
    const std::string example = first.remarks.empty() ? "" : first.remarks[0].example;
    reason = fmt::format("{} is left out ({}{}){}", excerpt(first.name), first.left_out,
                         example.empty() ? "" : "; it has " + example,
                         draft.columns.size() > 1 ? ", as are the others" : "");
  }
  throw InputError(
      fmt::format("{}: no variable remains, since {}; check `separator`, or keep "
                  "columns with `categorical` or `continuous`",
                  draft.source, reason));
}

Column column_from(DraftColumn& column) {
  return column.is_categorical()
             ? Column::categorical(column.name, std::move(column.levels), std::move(column.codes))
             : Column::continuous(column.name, std::move(column.values));
}

Dataset assemble_dataset(Draft& draft) {
  Dataset dataset{.clusters = std::move(draft.clusters),
                  .dropped_rows = draft.dropped_rows,
                  .checks = std::move(draft.checks),
                  .computed = std::move(draft.computed),
                  .risk = draft.survival ? draft.survival->event : ""};
  std::vector<Column> columns;
  for (DraftColumn& column : draft.columns) {
    if (!column.is_kept()) {
      dataset.left_out.push_back({column.name, column.left_out});
      if (column.is_timestamp) {
        dataset.periods.push_back(periods_of(column));
      } else if (!column.codes.empty() || !column.values.empty()) {
        dataset.identifiers.push_back(column_from(column));
      }
      continue;
    }
    dataset.gaps.push_back(column.gaps_in_input);
    columns.push_back(column_from(column));
    if (!column.order.empty()) columns.back() = columns.back().with_order(std::move(column.order));
  }
  dataset.table = Table(std::move(columns));
  return dataset;
}

}  // namespace

Dataset finish_dataset(Draft draft, const ReadOptions& options, const Dialect& dialect) {
  apply_given_orders(draft);
  if (draft.rows < 2) {
    throw InputError(draft.source + ": there is only one row of data; give at least two");
  }
  order_in_time(draft, options, dialect);
  for (DraftColumn* column : draft.kept_columns()) {
    column->gaps_in_input = column->gap_count();
    column->wanted |= std::ranges::count(options.asked_about, column->name) > 0;
  }
  const bool gaps_are_a_level = options.missing == MissingPolicy::level;
  // First so that no row is dropped for a gap in such a column, then as dropping makes more of
  // them.
  leave_out_constants(draft, gaps_are_a_level);
  check_gap_codes(draft, options);
  merge_survival(draft);
  check_one_hot(draft, options.one_hot);
  drop_for_gaps(draft, options.missing);
  leave_out_constants(draft, gaps_are_a_level);
  treat_none_boxes(draft, options.copies);
  treat_derived_columns(draft, options.copies);
  const bool may_impute = !gaps_are_a_level && options.missing != MissingPolicy::drop;
  check_skipped(draft, may_impute ? options.skipped : SkipPolicy::keep);
  leave_out_constants(draft, gaps_are_a_level);
  if (options.discretize) discretize_columns(draft, *options.discretize);
  if (gaps_are_a_level) make_gaps_a_level(draft);
  note_remaining_gaps(draft, options.missing);
  renumber_clusters(draft);
  require_variables(draft);
  for (DraftColumn* column : draft.kept_columns()) column->remove_unused_levels();
  guess_orders(draft);

  Dataset dataset = assemble_dataset(draft);
  dataset.dialect = dialect;
  for (const std::vector<std::string>& notices :
       {draft.notices, column_notices(draft.columns), table_notices(dataset.table, options),
        dialect_notices(dialect, options)}) {
    dataset.notices.insert(dataset.notices.end(), notices.begin(), notices.end());
  }
  if (options.lags > 0) dataset.notices.push_back(add_lags(dataset, draft, options));
  return dataset;
}

}  // namespace dagboot
