#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "cells/number.hpp"

namespace dagboot {

struct CellPlace {
  std::string_view content;
  std::size_t line;
  /// How many rows its row stands for.
  std::size_t weight;
};

/// How often cells of some kind occur, and the first of them for messages.
struct Sightings {
  std::size_t count = 0;
  std::string text = {};
  std::size_t line = 0;
  double value = 0;

  void add(const CellPlace& cell, double its_value = 0) {
    if (count == 0) *this = {0, std::string(cell.content), cell.line, its_value};
    count += cell.weight;
  }
};

/// A column of numbers whose decimal mark is not yet settled, and the words that strayed into it.
class NumberCells {
 public:
  /// As many different words as are remembered.
  static constexpr std::size_t many_words = 11;

  void add_number(const Number& number, const CellPlace& cell, bool is_amount);
  void add_word(const CellPlace& cell);
  void add_gap();
  /// Makes gaps of the numbers that were read from amounts.
  void forget_amounts();

  const Sightings& with(NumberMark mark) const { return marks_[static_cast<std::size_t>(mark)]; }
  const Sightings& words() const { return words_; }
  /// The numbers that were read from amounts.
  const Sightings& amounts() const { return amounts_; }
  /// Whether some number other than 0 is no amount.
  bool has_plain_values() const { return has_plain_values_; }
  const std::vector<std::string>& distinct_words() const { return distinct_words_; }
  std::size_t number_count() const;
  /// Whether some number other than 0 has no mark at all.
  bool has_bare_numbers() const { return has_bare_numbers_; }

  /// The values under the given decimal mark, with NaN for gaps and words. Empties the column.
  std::vector<double> take_values(char decimal);

 private:
  std::vector<double> values_;
  /// By row, as far as the last such cell: a doubtful point, a doubtful comma, and an amount.
  std::vector<bool> doubtful_points_;
  std::vector<bool> doubtful_commas_;
  std::vector<bool> amount_rows_;
  std::array<Sightings, 6> marks_;
  Sightings words_;
  Sightings amounts_;
  bool has_plain_values_ = false;
  std::vector<std::string> distinct_words_;
  bool has_bare_numbers_ = false;
};

}  // namespace dagboot
