#pragma once

#include <cstddef>
#include <numeric>
#include <string>
#include <vector>

namespace dagboot {

/// A column that others give. Columns are positions in the draft.
struct Derivation {
  std::size_t column;
  std::vector<std::size_t> parts;
  /// What follows the column's name in a sentence, such as "= 'a' + 'b'".
  std::string text;
};

/// Columns that add up to one number.
struct Whole {
  std::vector<std::size_t> columns;
  double total;
};

/// All that is true of a table by construction.
struct Construction {
  explicit Construction(std::size_t columns) : sets_(columns) {
    std::iota(sets_.begin(), sets_.end(), 0);
  }

  /// The same number for columns that are copies of one another.
  std::size_t set_of(std::size_t column) const { return sets_[column]; }
  bool are_copies(std::size_t first, std::size_t second) const {
    return sets_[first] == sets_[second];
  }
  void join_copies(std::size_t first, std::size_t second) {
    const std::size_t joined = sets_[second];
    const std::size_t into = sets_[first];
    for (std::size_t& set : sets_) set = set == joined ? into : set;
  }

  /// Those of the copies that are curves of each other, such as a logarithm.
  std::vector<Derivation> curves;
  /// An equation can be solved for any of its columns. Each has its solutions, the likeliest first.
  std::vector<std::vector<Derivation>> equations;
  std::vector<Whole> wholes;

 private:
  std::vector<std::size_t> sets_;
};

/// A rounded copy may tie this share of the pairs of rows more, as twenty equal steps do.
inline constexpr double most_ties_of_a_copy = 0.05;
/// Copies have most of their cells in the same rows. Else each says what the other does not.
inline constexpr double least_share_of_shared_cells = 0.9;

}  // namespace dagboot
