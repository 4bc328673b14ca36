#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "dagboot/engine/table.hpp"
#include "kernels/buffer.hpp"
#include "kernels/kernels.hpp"

namespace dagboot {

/// The categorical columns of one resample, laid out for counting in two ways: a bitmap of rows
/// for each level, and a string of bits for each row, with a slot for each level. A variable's most
/// frequent level has no slot, since its counts follow by subtraction.
class CountIndex {
 public:
  /// A variable with more levels has neither bitmaps nor slots.
  static constexpr std::size_t most_indexed_levels = 32;

  struct Slot {
    Node node;
    Level level;
  };

  /// The table must outlive the index.
  CountIndex(const Table& table, const Kernels& kernels);

  const Kernels& kernels() const { return kernels_; }
  std::size_t rows() const { return table_.row_count(); }
  std::size_t levels(Node node) const { return places_[node].levels; }
  std::span<const Level> codes(Node node) const { return table_[node].codes(); }
  bool is_indexed(Node node) const { return levels(node) <= most_indexed_levels; }

  std::size_t words() const { return words_; }
  const Word* bitmap(Node node, Level level) const { return &bitmaps_[at(node, level) * words_]; }
  Count count(Node node, Level level) const { return counts_[at(node, level)]; }

  Level most_frequent(Node node) const { return places_[node].most_frequent; }

  /// Rough costs of the two kernels.
  std::size_t cycles_to_count_common() const {
    return 15 + words_ / bitmap_word_multiple * kernels_.popcount_cycles;
  }
  std::size_t cycles_to_count_slots(std::size_t rows) const {
    return 2 * (rows + 40) * ((row_bits_.stride + 31) / 32);
  }

  const RowBits& row_bits() const { return row_bits_; }
  std::size_t first_slot(Node node) const { return places_[node].first_slot; }
  std::span<const Slot> slots(Node node) const {
    return {slots_.data() + first_slot(node), places_[node].slots};
  }

  /// False where the table of all pairs of levels would be too large.
  bool has_margins() const { return margins_.data() != nullptr; }
  /// For every slot, the number of rows that have both it and the given level.
  const Count* margin(Node node, Level level) const {
    return &margins_[at(node, level) * row_bits_.slots];
  }

 private:
  struct Place {
    std::size_t levels = 0;
    std::size_t first_level = 0;
    std::size_t first_slot = 0;
    std::size_t slots = 0;
    Level most_frequent = 0;
  };

  std::size_t at(Node node, Level level) const { return places_[node].first_level + level; }
  void mark_levels(Node node);
  void assign_slots(Node node);
  void fill_row_bits(std::size_t first_row, std::size_t end_row);
  Count* margin_of(Slot slot) { return &margins_[at(slot.node, slot.level) * row_bits_.slots]; }
  void count_margins();
  void count_margin_by_bitmaps(std::size_t slot);
  void count_margin_by_rows(Slot slot);

  const Table& table_;
  const Kernels& kernels_;
  std::size_t words_;
  std::vector<Place> places_;
  std::vector<Count> counts_;
  std::vector<Slot> slots_;
  Buffer<Word> bitmaps_;
  Buffer<Word> row_words_;
  RowBits row_bits_;
  Buffer<Count> margins_;
};

}  // namespace dagboot
