#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "dagboot/engine/table.hpp"

namespace dagboot {

/// Column-wise loops take this many rows at a time, so that their scratch stays in the L1 cache.
inline constexpr std::size_t rows_per_block = 1024;

struct ColumnView {
  std::span<const Level> codes = {};
  std::span<const double> values = {};
  /// 0 for a continuous column.
  std::size_t level_count = 0;
};

/// The cells of a Table or of a TableDraft, by node.
struct TableView {
  std::vector<ColumnView> columns;
  std::size_t row_count = 0;

  const ColumnView& operator[](Node node) const { return columns[node]; }
};

ColumnView view_of(const Column& column);
TableView view_of(const Table& table);

/// Sets the ascending rows in which the column has a cell, and those in which it has a gap.
void split_by_gaps(const ColumnView& column, std::vector<Row>& observed, std::vector<Row>& gaps);

/// A table whose cells can still be written.
class TableDraft {
 public:
  TableDraft(std::vector<Variable> variables, std::size_t rows);
  explicit TableDraft(const Table& table);
  // A copy's view would show the original's cells.
  TableDraft(const TableDraft&) = delete;
  TableDraft& operator=(const TableDraft&) = delete;

  const TableView& view() const { return view_; }
  std::span<Level> codes(Node node) { return codes_[node]; }
  std::span<double> values(Node node) { return values_[node]; }

  Table snapshot() const;
  Table finish() &&;

 private:
  std::vector<Variable> variables_;
  std::vector<std::vector<Level>> codes_;
  std::vector<std::vector<double>> values_;
  TableView view_;
};

}  // namespace dagboot
