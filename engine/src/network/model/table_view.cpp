#include "network/model/table_view.hpp"

#include <algorithm>
#include <utility>

namespace dagboot {
namespace {

Table table_from_cells(std::vector<Variable> variables, std::vector<std::vector<Level>> codes,
                       std::vector<std::vector<double>> values) {
  std::vector<Column> columns;
  columns.reserve(variables.size());
  for (Node node = 0; node < variables.size(); ++node) {
    auto& [name, levels, order] = variables[node];
    columns.push_back(levels.empty() ? Column::continuous(std::move(name), std::move(values[node]))
                                     : Column::categorical(std::move(name), std::move(levels),
                                                           std::move(codes[node])));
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
