#include "series/lags.hpp"

#include <algorithm>
#include <unordered_map>

#include <fmt/format.h>

#include "bytes/limits.hpp"
#include "dagboot/stats/error.hpp"
#include "system/memory.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

constexpr std::size_t fewest_lagged_rows = 4;

void require_room_for_lags(const Table& table, const Draft& draft, const ReadOptions& options,
                           std::size_t rows) {
  if (rows < fewest_lagged_rows) {
    const bool is_broken =
        draft.rows >= fewest_lagged_rows && draft.rows - fewest_lagged_rows >= options.lags;
    throw InputError(fmt::format(
        "{}: `lags` is {}, but only {} of its {} come after that many unbroken steps; give fewer "
        "lags{}",
        draft.source, options.lags, rows, count_of(draft.rows, "row"),
        is_broken && options.time ? ", or leave out `time` to take each row as the next step"
                                  : " or more rows"));
  }
  const std::size_t columns = table.column_count() * (options.lags + 1);
  if (columns > limits::columns) {
    throw InputError(
        fmt::format("{}: `lags` makes {} columns, which is over the limit of {}; give fewer lags",
                    draft.source, columns, limits::columns));
  }
  double row_bytes = 0;
  for (const Column& column : table.columns())
    row_bytes += column.is_categorical() ? sizeof(Level) : sizeof(double);
  require_memory(row_bytes * static_cast<double>(rows * (options.lags + 1)),
                 fmt::format("{}: a table with {}", draft.source, count_of(options.lags, "lag")),
                 "give fewer `lags`");
}

}  // namespace

std::string add_lags(Dataset& dataset, const Draft& draft, const ReadOptions& options) {
  const std::size_t lags = options.lags;
  std::vector<Row> rows;
  for (std::size_t row = lags; row < draft.rows; ++row) {
    if (draft.steps[row] - draft.steps[row - lags] == lags) rows.push_back(row);
  }
  require_room_for_lags(dataset.table, draft, options, rows.size());

  // A subject may have lost all of its rows.
  std::unordered_map<std::uint32_t, std::uint32_t> numbers;
  std::vector<std::uint32_t> clusters;
  for (std::size_t place = 0; place < rows.size() && !dataset.clusters.empty(); ++place) {
    clusters.push_back(
        numbers.try_emplace(dataset.clusters[rows[place]], numbers.size()).first->second);
  }
  dataset.clusters = std::move(clusters);
  dataset.periods.clear();
  for (const Row row : rows) {
    dataset.steps.push_back(draft.steps[row]);
    if (!draft.seconds.empty()) dataset.seconds.push_back(draft.seconds[row]);
  }
  for (Column& column : dataset.identifiers) {
    if (column.size() == draft.rows) column = Table({column}).select_rows(rows)[0];
  }

  std::vector<Column> columns = dataset.table.select_rows(rows).columns();
  for (std::size_t lag = 1; lag <= lags; ++lag) {
    for (Row& row : rows) --row;
    const Table past = dataset.table.select_rows(rows);
    for (const Column& column : past.columns()) {
      columns.push_back(column.as_lagged(lag));
      dataset.gaps.push_back(column.gap_count());
    }
  }
  const std::string example = excerpt(columns[dataset.table.column_count()].name());
  dataset.table = Table(std::move(columns));
  const std::size_t lost = draft.rows - rows.size();
  const bool skips_steps = options.time && lost > lags * std::max<std::size_t>(numbers.size(), 1);
  return fmt::format(
      "Added each column's past, such as {}, and left out {} for lack of one{}.", example,
      count_of(lost, "row"),
      skips_steps
          ? " (no lag reaches across a skipped step; without `time`, each row is the next step)"
          : "");
}

}  // namespace dagboot
