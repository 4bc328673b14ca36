#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace dagboot {

/// The position of a variable: a column of a table, and a node of a graph over that table.
using Node = std::uint32_t;
using Row = std::uint32_t;
/// A categorical cell: a position in its variable's levels.
using Level = std::uint16_t;

/// The gap of a categorical column. That of a continuous column is NaN.
inline constexpr Level gap_level = 0xFFFF;

struct Variable {
  std::string name;
  /// Empty for a continuous variable.
  std::vector<std::string> levels = {};
  /// Where the levels have an order, their positions from the lowest to the highest.
  std::vector<Level> order = {};
  /// Above 0 for NAME[t-lag], which is NAME so many steps earlier. No arc points to it.
  std::size_t lag = 0;

  bool is_categorical() const { return !levels.empty(); }
  bool operator==(const Variable&) const = default;
};

/// A variable and its cells. Immutable, so copies share both.
class Column {
 public:
  /// Throws InputError for a code that is neither a level nor `gap_level`.
  static Column categorical(std::string name, std::vector<std::string> levels,
                            std::vector<Level> codes);
  /// Throws InputError for an infinite value.
  static Column continuous(std::string name, std::vector<double> values);

  /// The same cells with that `Variable::order`. Throws InputError unless it has each level once.
  Column with_order(std::vector<Level> order) const;
  /// The same cells as the variable NAME[t-lag].
  Column as_lagged(std::size_t lag) const;

  const Variable& variable() const { return *variable_; }
  const std::string& name() const { return variable_->name; }
  bool is_categorical() const { return variable_->is_categorical(); }
  std::size_t level_count() const { return variable_->levels.size(); }
  std::size_t size() const { return is_categorical() ? codes_.size() : values_.size(); }

  /// Empty for a continuous column.
  std::span<const Level> codes() const { return codes_; }
  /// Empty for a categorical column.
  std::span<const double> values() const { return values_; }

  bool is_gap(std::size_t row) const;
  std::size_t gap_count() const;

 private:
  friend class Table;
  Column() = default;

  std::shared_ptr<const Variable> variable_;
  std::shared_ptr<const void> storage_;
  std::span<const Level> codes_;
  std::span<const double> values_;
};

/// Columns of one length with distinct names. Cheap to copy.
class Table {
 public:
  Table() = default;
  /// Throws InputError for columns of different lengths or a repeated name.
  explicit Table(std::vector<Column> columns);

  std::size_t row_count() const { return columns_.empty() ? 0 : columns_.front().size(); }
  std::size_t column_count() const { return columns_.size(); }
  const std::vector<Column>& columns() const { return columns_; }
  const Column& operator[](std::size_t column) const { return columns_[column]; }

  std::vector<Variable> variables() const;
  std::optional<Node> find(std::string_view name) const;
  bool has_gaps() const;

  /// The given rows, which may repeat. Every variable keeps all of its levels.
  Table select_rows(std::span<const Row> rows) const;
  /// The given distinct columns in the given order, sharing their cells with this table.
  Table select_columns(std::span<const Node> columns) const;

 private:
  std::vector<Column> columns_;
};

}  // namespace dagboot
