#include "table/series.hpp"

#include <limits>
#include <string>
#include <utility>

namespace dagboot {
namespace {

template <class Cell>
std::vector<Cell> moved_down(std::span<const Cell> cells, std::span<const std::uint32_t> steps,
                             Cell gap) {
  std::vector<Cell> moved(cells.size(), gap);
  for (std::size_t row = 1; row < cells.size(); ++row) {
    if (steps.size() != cells.size() || steps[row] == steps[row - 1] + 1)
      moved[row] = cells[row - 1];
  }
  return moved;
}

}  // namespace

Table one_step_earlier(const Table& table, std::span<const std::uint32_t> steps) {
  const std::size_t lag = longest_lag(table);
  std::vector<Column> columns;
  for (const Column& column : table.columns()) {
    if (lag == 0 || column.variable().lag != lag) continue;
    std::string name(series_name(column.variable()));
    if (!column.is_categorical()) {
      columns.push_back(Column::continuous(
          std::move(name),
          moved_down(column.values(), steps, std::numeric_limits<double>::quiet_NaN())));
      continue;
    }
    columns.push_back(Column::categorical(std::move(name), column.variable().levels,
                                          moved_down(column.codes(), steps, gap_level)));
    if (!column.variable().order.empty())
      columns.back() = columns.back().with_order(column.variable().order);
  }
  return Table(std::move(columns));
}

}  // namespace dagboot
