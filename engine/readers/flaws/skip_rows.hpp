#pragma once

#include <bit>
#include <cmath>
#include <cstdint>
#include <vector>

#include "flaws/skip_rules.hpp"

namespace dagboot {

/// Some of a list of rows, as bits.
class RowSet {
 public:
  template <class Has>
  RowSet(const std::vector<Row>& rows, const Has& has) : words_((rows.size() + 63) / 64) {
    for (std::size_t place = 0; place < rows.size(); ++place)
      words_[place / 64] |= static_cast<std::uint64_t>(has(rows[place])) << (place % 64);
  }

  RowSet& operator&=(const RowSet& other) {
    for (std::size_t i = 0; i < words_.size(); ++i) words_[i] &= other.words_[i];
    return *this;
  }
  void remove(const RowSet& other) {
    for (std::size_t i = 0; i < words_.size(); ++i) words_[i] &= ~other.words_[i];
  }
  /// Stops counting above `most`.
  double shared_with(const RowSet& other, double most = HUGE_VAL) const {
    double count = 0;
    for (std::size_t i = 0; i < words_.size() && count <= most; ++i)
      count += std::popcount(words_[i] & other.words_[i]);
    return count;
  }
  double size() const { return shared_with(*this); }

 private:
  std::vector<std::uint64_t> words_;
};

/// A column that may have been skipped.
struct AskedColumn {
  Filler filler;
  bool is_yes_no;
  bool is_number;
  /// The rows with the filler that no rule explains yet, and those with another answer.
  RowSet empty;
  RowSet answered;
  double empties = empty.size();
  double answers = answered.size();

  double answers_expected_in(const RowSet& rows) const {
    const double behind = rows.shared_with(empty);
    return behind * answers / (answers + empties - behind);
  }
};

struct GateRows {
  std::vector<Gate> gates;
  RowSet closed;
  std::size_t most_points = 0;
};

}  // namespace dagboot
