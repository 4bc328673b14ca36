#include "network/model/table_view.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "table/series.hpp"

namespace dagboot {
namespace {

Table table_from_cells(std::vector<Variable> variables, std::vector<std::vector<Level>> codes,
                       std::vector<std::vector<double>> values) {
  std::vector<Column> columns;
  columns.reserve(variables.size());
  for (Node node = 0; node < variables.size(); ++node) {
    Variable& variable = variables[node];
    variable.name = std::string(series_name(variable));
    columns.push_back(variable.is_categorical()
                          ? Column::categorical(std::move(variable.name),
                                                std::move(variable.levels), std::move(codes[node]))
                          : Column::continuous(std::move(variable.name), std::move(values[node])));
    if (!variable.order.empty())
      columns.back() = columns.back().with_order(std::move(variable.order));
    if (variable.lag > 0) columns.back() = columns.back().as_lagged(variable.lag);
  }
  return Table(std::move(columns));
}

}  // namespace

ColumnView view_of(const Column& column) {
  return {column.codes(), column.values(), column.level_count()};
}

TableView view_of(const Table& table) {
  TableView view{.row_count = table.row_count()};
  view.columns.reserve(table.column_count());
  for (const Column& column : table.columns()) view.columns.push_back(view_of(column));
  return view;
}

// Gaps fall at random, so a row is written to both lists, and only one of them advances.
void split_by_gaps(const ColumnView& column, std::vector<Row>& observed, std::vector<Row>& gaps) {
  const std::size_t rows = column.codes.size() + column.values.size();
  observed.resize(rows);
  gaps.resize(rows);
  std::size_t gap_count = 0;
  for (Row row = 0; row < rows; ++row) {
    observed[row - gap_count] = gaps[gap_count] = row;
    const bool is_gap =
        column.level_count > 0 ? column.codes[row] == gap_level : std::isnan(column.values[row]);
    gap_count += is_gap ? 1 : 0;
  }
  observed.resize(rows - gap_count);
  gaps.resize(gap_count);
  gaps.shrink_to_fit();
}

TableDraft::TableDraft(std::vector<Variable> variables, std::size_t rows)
    : variables_(std::move(variables)),
      codes_(variables_.size()),
      values_(variables_.size()),
      view_{.row_count = rows} {
  for (Node node = 0; node < variables_.size(); ++node) {
    if (variables_[node].is_categorical()) {
      codes_[node].resize(rows);
    } else {
      values_[node].resize(rows);
    }
    view_.columns.push_back({codes_[node], values_[node], variables_[node].levels.size()});
  }
}

TableDraft::TableDraft(const Table& table) : TableDraft(table.variables(), table.row_count()) {
  for (Node node = 0; node < table.column_count(); ++node) {
    std::ranges::copy(table[node].codes(), codes_[node].begin());
    std::ranges::copy(table[node].values(), values_[node].begin());
  }
}

Table TableDraft::snapshot() const { return table_from_cells(variables_, codes_, values_); }

Table TableDraft::finish() && {
  return table_from_cells(std::move(variables_), std::move(codes_), std::move(values_));
}

}  // namespace dagboot
