#include "counting/count_index.hpp"

#include <algorithm>
#include <cstring>

#include "threads/parallel_if_costly.hpp"

namespace dagboot {
namespace {

// The margins grow with the square of the slots, to about 100 MB here.
constexpr std::size_t most_margin_slots = 4096;
// Few enough that their bits stay in the cache while they are filled in.
constexpr std::size_t words_per_fill = 16;

}  // namespace

CountIndex::CountIndex(const Table& table, const Kernels& kernels)
    : table_(table),
      kernels_(kernels),
      words_(round_up(rows(), 64 * bitmap_word_multiple) / 64),
      columns_(table.column_count()) {
  std::vector<Node> indexed;
  std::size_t level_total = 0;
  for (Node node = 0; node < columns_.size(); ++node) {
    columns_[node] = {.levels = table[node].level_count(), .first_level = level_total};
    if (!table[node].is_categorical() || !is_indexed(node)) continue;
    indexed.push_back(node);
    level_total += levels(node);
  }
  const double cycles = static_cast<double>(level_total * rows()) / 8;

  level_counts_.resize(level_total);
  bitmaps_ = Buffer<Word>(level_total * words_);
  parallel_if_costly(indexed.size(), cycles, [&](std::size_t i) { mark_levels(indexed[i]); });
  for (const Node node : indexed) assign_slots(node);
  slot_widths_.resize(slots_.size() + SlotTable::slack);
  fill_row_bits();

  if (slots_.size() > most_margin_slots) return;
  margins_ = Buffer<Count>(level_total * row_bits_.slots);
  std::fill_n(margins_.data(), level_total * row_bits_.slots, 0);
  count_margins();
}

void CountIndex::mark_levels(Node node) {
  for (std::size_t level = 0; level < levels(node); ++level) {
    Word* marks = &bitmaps_[level_index(node, level) * words_];
    std::fill(marks + rows() / 64, marks + words_, 0);
    level_counts_[level_index(node, level)] = kernels_.mark_level(codes(node), level, marks);
  }
}

void CountIndex::assign_slots(Node node) {
  ColumnLayout& column = columns_[node];
  const std::span<const Count> counts(&level_counts_[column.first_level], column.levels);
  column.most_frequent = static_cast<Level>(std::ranges::max_element(counts) - counts.begin());
  column.first_slot = slots_.size();
  for (std::size_t level = 0; level < column.levels; ++level) {
    if (level == column.most_frequent || counts[level] == 0) continue;
    slots_.push_back({node, static_cast<Level>(level)});
    slot_bitmaps_.push_back(bitmap(node, level));
  }
  column.slots = slots_.size() - column.first_slot;
  slot_widths_.resize(slots_.size());
  if (column.slots > 0) slot_widths_[column.first_slot] = column.slots;
}

void CountIndex::fill_row_bits() {
  // Whole vectors of 16 or 32 bytes, at eight slots a byte.
  const std::size_t stride = slots_.size() <= 128 ? 16 : round_up(slots_.size(), 256) / 8;
  const std::size_t used_words = round_up(rows(), 64) / 64;
  row_bit_store_ = Buffer<Word>((64 * used_words + 1) * stride / sizeof(Word));
  auto* bytes = reinterpret_cast<std::uint8_t*>(row_bit_store_.data());
  std::memset(bytes + rows() * stride, 0, stride);
  row_bits_ = {.bytes = bytes,
               .stride = stride,
               .slots = round_up(slots_.size(), 16),
               .blank_row = static_cast<Row>(rows())};

  // The bitmaps of each 16 bytes of a row. RowBits says which slots those are.
  std::vector<std::vector<const Word*>> marks(stride / 16);
  for (std::size_t slot = 0; slot < slots_.size(); ++slot)
    marks[slot % stride / 16].push_back(slot_bitmaps_[slot]);
  const auto cycles = static_cast<double>(2 * slots_.size() * used_words);
  parallel_if_costly(round_up(used_words, words_per_fill) / words_per_fill, cycles,
                     [&](std::size_t block) {
                       const std::size_t end = std::min(used_words, (block + 1) * words_per_fill);
                       for (std::size_t part = 0; part < marks.size(); ++part) {
                         for (std::size_t word = block * words_per_fill; word < end; ++word)
                           kernels_.turn_bitmaps(marks[part], word,
                                                 bytes + 64 * word * stride + 16 * part, stride);
                       }
                     });
}

// Counts the margins of the slots, by whichever way is cheaper. A variable's levels share out all
// rows, so the margin of its most frequent level is what its slots leave of the totals.
void CountIndex::count_margins() {
  std::vector<Count> totals(row_bits_.slots);
  std::size_t cycles_by_rows = 0;
  for (std::size_t slot = 0; slot < slots_.size(); ++slot) {
    totals[slot] = count(slots_[slot].node, slots_[slot].level);
    cycles_by_rows += 16 * words_ + totals[slot] + cycles_to_count_slots(totals[slot]);
  }
  const std::size_t cycles_by_bitmaps =
      slots_.size() * slots_.size() / 4 * cycles_to_count_common();
  const auto cycles = static_cast<double>(std::min(cycles_by_rows, cycles_by_bitmaps));
  parallel_if_costly(slots_.size(), cycles, [&](std::size_t slot) {
    if (cycles_by_bitmaps < cycles_by_rows) return count_margin_by_bitmaps(slot);
    count_margin_by_rows(slots_[slot]);
  });

  std::vector<const Count*> parts;
  for (Node node = 0; node < columns_.size(); ++node) {
    if (levels(node) == 0 || !is_indexed(node)) continue;
    parts.clear();
    for (const Slot& slot : slots(node)) parts.push_back(margin_of(slot));
    kernels_.subtract_counts(totals.data(), parts, totals.size(),
                             margin_of({node, most_frequent(node)}));
  }
}

// Counts its pairs with the slots of earlier variables, for both sides. So each count has one
// writer, and slots may be done in parallel. Two slots of one variable share no row and stay 0.
void CountIndex::count_margin_by_bitmaps(std::size_t slot) {
  const auto [node, level] = slots_[slot];
  Count* counts = margin_of(slots_[slot]);
  counts[slot] = count(node, level);
  kernels_.count_common_with_each(slot_bitmaps_[slot],
                                  std::span(slot_bitmaps_).first(first_slot(node)), words_, counts);
  for (std::size_t other = 0; other < first_slot(node); ++other)
    margin_of(slots_[other])[slot] = counts[other];
}

void CountIndex::count_margin_by_rows(Slot slot) {
  const Count size = count(slot.node, slot.level);
  Buffer<Row> listed(size + row_list_slack);
  kernels_.list_rows(bitmap(slot.node, slot.level), words_, size, listed.data());
  kernels_.count_slots(row_bits_, {listed.data(), size}, margin_of(slot));
}

}  // namespace dagboot
