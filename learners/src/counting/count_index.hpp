// The words that this folder uses, for a target T, given variables G and one more variable X:
//
//   stratum  the rows that agree on G: a configuration of T's parents
//   cell     the rows of a stratum that agree on T too
//   slot     a level that occurs and is not its variable's most frequent, numbered across variables
//   part     the rows of a cell or stratum that have one slot of X
//   rest     what the parts leave of a cell or stratum: the rows with X's most frequent level
//
// Scores and tests ask for the parts of one table (T, G) for every X in turn. CountIndex lays a
// resample out for that. Cells splits its rows by (G, T). Crosstab and GrowingCrosstab count the
// parts, and FamilyMargin leaves variables out. All three answer with FamilyCounts.
//
// Counts are exact, so every way to a count gives the same result. The `cycles` that choose among
// the ways are rough estimates, and a wrong one costs only time. A Count holds any number of rows,
// since a Row does.

#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "dagboot/engine/table.hpp"
#include "kernels/buffer.hpp"
#include "kernels/kernels.hpp"

namespace dagboot {

/// The most counts that a table may keep for all slots of all its cells: 32 MiB. This also lets 32
/// bits hold any position among them.
inline constexpr std::size_t most_scanned_counts = std::size_t{1} << 23U;

/// The categorical columns of one resample, which has no gaps, laid out for counting in three ways.
/// Here A has the levels a0 and a1, B has b0, b1 and b2, and a0 and b1 are the most frequent:
///
///   rows        bitmaps, by level      row bits, by row      margins, by level
///   A  B           row 0 1 2 3           slot a1 b0 b2          slot a1 b0 b2
///   a0 b1           a0 1 0 1 1          row 0  0  0  0            a0  0  1  0
///   a1 b2           a1 0 1 0 0          row 1  1  0  1            a1  1  0  1
///   a0 b0           b0 0 0 1 0          row 2  0  1  0            b0  0  1  0
///   a0 b1           b1 1 0 0 1          row 3  0  0  0            b1  0  0  0
///                   b2 0 1 0 0          blank  0  0  0            b2  1  0  1
///
/// Bitmaps give one count by AND and popcount, in a time that follows all rows. Row bits give the
/// counts of all slots in a list of rows, in a time that follows the list. Each takes about a bit
/// per row and level. Immutable once made, so any thread may read it.
class CountIndex {
 public:
  /// A variable with more levels has no bitmaps, slots or margins, only `levels` and `codes`.
  static constexpr std::size_t most_indexed_levels = 32;

  struct Slot {
    Node node;
    Level level;
  };

  /// The table must outlive the index.
  CountIndex(const Table& table, const Kernels& kernels);

  const Kernels& kernels() const { return kernels_; }
  std::size_t rows() const { return table_.row_count(); }
  /// Those of the whole file, seen here or not; 0 for a continuous variable.
  std::size_t levels(Node node) const { return columns_[node].levels; }
  std::span<const Level> codes(Node node) const { return table_[node].codes(); }
  bool is_indexed(Node node) const { return levels(node) <= most_indexed_levels; }

  /// The length of every bitmap: a multiple of `bitmap_word_multiple`, with zeros past the rows.
  std::size_t words() const { return words_; }
  const Word* bitmap(Node node, Level level) const {
    return &bitmaps_[level_index(node, level) * words_];
  }
  Count count(Node node, Level level) const { return level_counts_[level_index(node, level)]; }

  Level most_frequent(Node node) const { return columns_[node].most_frequent; }

  /// Of one count from two bitmaps, and of counting all slots in some rows.
  std::size_t cycles_to_count_common() const {
    return 15 + words_ / bitmap_word_multiple * kernels_.popcount_cycles;
  }
  std::size_t cycles_to_count_slots(std::size_t rows) const {
    return 2 * (rows + 40) * ((row_bits_.stride + 31) / 32);
  }

  const RowBits& row_bits() const { return row_bits_; }
  /// A variable's slots are consecutive and ascend by level. A constant variable has none.
  std::size_t first_slot(Node node) const { return columns_[node].first_slot; }
  std::span<const Slot> slots(Node node) const {
    return {slots_.data() + first_slot(node), columns_[node].slots};
  }

  /// By slot, the number of its variable's slots if it is the first of them, and otherwise 0. More
  /// zeros follow, for whole strips.
  const Count* slot_widths() const { return slot_widths_.data(); }

  /// False where the table of all pairs of levels would be too large.
  bool has_margins() const { return margins_.data() != nullptr; }
  /// For each of `row_bits().slots`, the number of rows that have both it and the given level.
  const Count* margin(Node node, Level level) const {
    return &margins_[level_index(node, level) * row_bits_.slots];
  }

 private:
  struct ColumnLayout {
    std::size_t levels = 0;
    /// Among the levels of all indexed variables, by which counts, bitmaps and margins are stored.
    std::size_t first_level = 0;
    std::size_t first_slot = 0;
    std::size_t slots = 0;
    Level most_frequent = 0;
  };

  std::size_t level_index(Node node, Level level) const {
    return columns_[node].first_level + level;
  }
  void mark_levels(Node node);
  void assign_slots(Node node);
  void fill_row_bits();
  Count* margin_of(Slot slot) {
    return &margins_[level_index(slot.node, slot.level) * row_bits_.slots];
  }
  void count_margins();
  void count_margin_by_bitmaps(std::size_t slot);
  void count_margin_by_rows(Slot slot);

  const Table& table_;
  const Kernels& kernels_;
  std::size_t words_;
  std::vector<ColumnLayout> columns_;
  std::vector<Count> level_counts_;
  std::vector<Slot> slots_;
  std::vector<const Word*> slot_bitmaps_;
  std::vector<Count> slot_widths_;
  /// `words_` for each level.
  Buffer<Word> bitmaps_;
  /// `row_bits_.stride` bytes for each row, and blank ones up to a whole word of them.
  Buffer<Word> row_bit_store_;
  RowBits row_bits_;
  /// `row_bits_.slots` for each level, or no memory at all.
  Buffer<Count> margins_;
};

}  // namespace dagboot
