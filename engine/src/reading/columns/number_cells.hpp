#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "reading/cells/number.hpp"

namespace dagboot {

/// How often cells of some kind occur, and the first of them for messages.
struct Sightings {
  std::size_t count = 0;
  std::string text = {};
  std::size_t line = 0;

  void add(std::string_view content, std::size_t at_line) {
    if (count++ > 0) return;
    text = content;
    line = at_line;
  }
};

/// A column of numbers whose decimal mark is not yet settled, and the words that strayed into it.
class NumberCells {
 public:
  /// As many different words as are remembered.
  static constexpr std::size_t many_words = 11;

  void add_number(const Number& number, std::string_view content, std::size_t line);
  void add_word(std::string_view content, std::size_t line);
  void add_gap();

  const Sightings& with(NumberMark mark) const { return marks_[static_cast<std::size_t>(mark)]; }
  const Sightings& words() const { return words_; }
  const std::vector<std::string>& distinct_words() const { return distinct_words_; }
  std::size_t number_count() const;
  /// Whether some number other than 0 has no mark at all.
  bool has_bare_numbers() const { return has_bare_numbers_; }

  /// The values under the given decimal mark, with NaN for gaps and words. Empties the column.
  std::vector<double> take_values(char decimal);

 private:
  std::vector<double> values_;
  /// By row, as far as the last such cell: a doubtful point, and a doubtful comma.
  std::vector<bool> doubtful_points_;
  std::vector<bool> doubtful_commas_;
  std::array<Sightings, 5> marks_;
  Sightings words_;
  std::vector<std::string> distinct_words_;
  bool has_bare_numbers_ = false;
};

}  // namespace dagboot
