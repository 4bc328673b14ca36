#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "cells/gap_words.hpp"
#include "columns/amount_reader.hpp"
#include "columns/number_cells.hpp"
#include "dagboot/engine/table.hpp"

namespace dagboot {

/// What the user said about a column's type. A `declared` column is categorical and from memory:
/// its levels are taken as they are.
enum class GivenType { none, categorical, continuous, declared };

/// One way in which cells of a column are written.
struct CellSpelling {
  std::string content;
  std::size_t first_line;
  bool is_gap;
  std::optional<Number> number;
  /// What it says as an amount, if it is no plain number.
  std::optional<Number> amount = {};
  /// With the weights of its rows.
  std::size_t count = 0;
};

/// Collects a column cell by cell, before its type is known, in two bytes a cell while it has few
/// spellings, and in eight once it has shown many different numbers.
class ColumnScan {
 public:
  /// A column with more spellings than can be levels is `overflowed`, and its cells are let go.
  enum class Form { spellings, numbers, overflowed };

  /// `gaps` and `weights` must outlive the scan. A row's weight, if there are any, comes before it.
  ColumnScan(GivenType given, const GapWords& gaps, const std::vector<std::uint32_t>& weights);
  ColumnScan(ColumnScan&&) = default;
  ColumnScan(const ColumnScan&) = delete;

  void add(std::string_view cell, std::size_t line, bool is_stored_number);
  /// After the last row: makes marks such as "-" gaps, unless they are plainly levels.
  void settle_gap_marks();
  /// Does nothing in the form `numbers`.
  void convert_to_numbers();

  GivenType given() const { return given_; }
  Form form() const { return form_; }
  std::size_t bytes_per_cell() const;
  /// Whether some cell is a number with this mark.
  bool shows(NumberMark mark) const;

  /// In the order of their first appearance.
  const std::vector<CellSpelling>& spellings() const { return spellings_; }
  /// Each row's position in `spellings()`. Empties the column.
  std::vector<Level> take_codes() { return std::move(codes_); }
  NumberCells& numbers() { return numbers_; }
  const NumberCells& numbers() const { return numbers_; }
  const AmountReader& amounts() const { return amounts_; }
  const std::vector<std::uint32_t>& weights() const { return *weights_; }
  /// The words other than empty cells that were taken as gaps.
  const std::vector<std::string>& gap_words_seen() const { return gap_words_seen_; }

 private:
  std::size_t find_spelling(std::string_view cell) const;
  std::size_t weight_of(std::size_t row) const { return weights_->empty() ? 1 : (*weights_)[row]; }
  void add_spelling(std::string_view key, const CellPlace& cell, bool is_stored_number);
  void add_to_numbers(const CellPlace& cell, const std::optional<Number>& number);
  bool note_if_gap(std::string_view content, const std::optional<Number>& number);
  void note_gap_word(std::string_view content);
  void forget_cells();

  GivenType given_;
  const GapWords* gaps_;
  const std::vector<std::uint32_t>* weights_;
  Form form_;
  std::vector<CellSpelling> spellings_;
  /// The untrimmed cell of each spelling. A deque does not move them, so views of them last.
  std::deque<std::string> cell_texts_;
  std::vector<std::string_view> cells_;
  std::unordered_map<std::string_view, Level> positions_;
  std::vector<Level> codes_;
  /// Room for the key of a stored number.
  std::string marked_cell_;
  std::size_t numeric_spellings_ = 0;
  std::size_t amount_spellings_ = 0;
  AmountReader amounts_;
  NumberCells numbers_;
  std::vector<std::string> gap_words_seen_;
};

}  // namespace dagboot
