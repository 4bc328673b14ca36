#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <variant>
#include <vector>

#include "cells/raw_table.hpp"

namespace dagboot {

using HeldValue = std::variant<double, std::string>;

/// A column of a file that declares its names and types. `HeldTable` adds the cells.
struct HeldColumn {
  std::string name;
  /// As in `RawTable`.
  bool is_declared = false;
  bool is_date = false;
  std::vector<std::string> order = {};
  std::optional<Unreadable> unreadable = {};
  /// Stored in four bytes, so that 1.1 is not the double 1.1.
  bool is_single = false;
  /// What stands in place of some values.
  std::map<HeldValue, std::string> labels = {};

  /// By row, a number or else a position in `texts`; NaN for a gap.
  std::vector<double> cells = {};
  std::vector<bool> is_text = {};
  std::vector<std::string> texts = {};
  std::unordered_map<std::string, std::size_t> text_positions = {};
};

inline constexpr Unreadable nested_cells{"nested: it holds lists or other values with parts",
                                         "give each variable a column of its own"};

/// A table that is held whole, as its format gives it by column, or its names last. It keeps the
/// stated limits, and throws InputError beyond them.
class HeldTable {
 public:
  explicit HeldTable(Origin origin) : origin_(std::move(origin)) {}

  /// The reference stays valid.
  HeldColumn& add_column(std::string_view name);
  void add_gap(HeldColumn& column);
  /// NaN is a gap.
  void add_number(HeldColumn& column, double number);
  /// A long identifier keeps its digits.
  void add_whole(HeldColumn& column, std::int64_t number);
  /// The text is valid UTF-8.
  void add_text(HeldColumn& column, std::string_view text);
  /// Adds gaps until the column has so many cells.
  void pad(HeldColumn& column, std::size_t rows);

  const Origin& origin() const { return origin_; }
  std::deque<HeldColumn>& columns() { return columns_; }

  /// The rows as a CSV file would spell them. There must be a column, and the readable ones must
  /// have one length.
  RawTable spell_rows() &&;

 private:
  void add_cell(HeldColumn& column, double cell, bool is_text);

  Origin origin_;
  std::deque<HeldColumn> columns_;
  std::size_t held_bytes_ = 0;
  std::size_t checked_bytes_ = 0;
};

}  // namespace dagboot
