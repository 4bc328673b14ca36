#include "learners/src/counting/count_index.hpp"

#include <algorithm>
#include <array>
#include <cstring>

#include "learners/src/share_out.hpp"

namespace dagboot {
namespace {

constexpr std::size_t most_margin_slots = 4096;
// Few enough that their bits stay in the cache while they are filled in.
constexpr std::size_t rows_per_fill = 1024;

}  // namespace

CountIndex::CountIndex(const Table& table, const Kernels& kernels)
    : table_(table),
      kernels_(kernels),
      words_(round_up(rows(), 64 * bitmap_word_multiple) / 64),
      places_(table.column_count()) {
  std::vector<Node> indexed;
  std::size_t level_total = 0;
  for (Node node = 0; node < places_.size(); ++node) {
    places_[node] = {.levels = table[node].level_count(), .first_level = level_total};
    if (!table[node].is_categorical() || !is_indexed(node)) continue;
    indexed.push_back(node);
    level_total += levels(node);
  }
  const double cycles = static_cast<double>(level_total * rows()) / 8;

  counts_.resize(level_total);
  bitmaps_ = Buffer<Word>(level_total * words_);
  share_out(indexed.size(), cycles, [&](std::size_t i) { mark_levels(indexed[i]); });
  for (const Node node : indexed) assign_slots(node);

  const std::size_t stride = slots_.size() <= 128 ? 16 : round_up(slots_.size(), 256) / 8;
  row_words_ = Buffer<Word>((rows() + 1) * stride / sizeof(Word));
  std::memset(&row_words_[rows() * stride / sizeof(Word)], 0, stride);
  row_bits_ = {.bytes = reinterpret_cast<const std::uint8_t*>(row_words_.data()),
               .stride = stride,
               .slots = round_up(slots_.size(), 16),
               .blank_row = static_cast<Row>(rows())};
  share_out(round_up(rows(), rows_per_fill) / rows_per_fill, cycles, [&](std::size_t block) {
    fill_row_bits(block * rows_per_fill, std::min(rows(), (block + 1) * rows_per_fill));
  });

  if (slots_.size() > most_margin_slots) return;
  std::vector<Count> totals(row_bits_.slots);
  std::ranges::transform(slots_, totals.begin(),
                         [&](Slot slot) { return count(slot.node, slot.level); });
  margins_ = Buffer<Count>(level_total * row_bits_.slots);
  share_out(indexed.size(), cycles * static_cast<double>(stride) / 8,
            [&](std::size_t i) { count_margins(indexed[i], totals); });
}

void CountIndex::mark_levels(Node node) {
  for (std::size_t level = 0; level < levels(node); ++level) {
    Word* marks = &bitmaps_[at(node, level) * words_];
    std::fill(marks + rows() / 64, marks + words_, 0);
    counts_[at(node, level)] = kernels_.mark_level(codes(node), level, marks);
  }
}

void CountIndex::assign_slots(Node node) {
  Place& place = places_[node];
  const std::span<const Count> counts(&counts_[place.first_level], place.levels);
  place.most_frequent = static_cast<Level>(std::ranges::max_element(counts) - counts.begin());
  place.first_slot = slots_.size();
  for (std::size_t level = 0; level < place.levels; ++level) {
    if (level == place.most_frequent || counts[level] == 0) continue;
    slots_.push_back({node, static_cast<Level>(level)});
  }
  place.slots = slots_.size() - place.first_slot;
}

// Two bytes of each row at a time, as wide as the codes that they are made from.
void CountIndex::fill_row_bits(std::size_t first_row, std::size_t end_row) {
  const std::size_t stride = row_bits_.stride;
  const std::size_t size = end_row - first_row;
  auto* bytes = reinterpret_cast<std::uint8_t*>(row_words_.data()) + first_row * stride;
  for (std::size_t offset = 0; offset < stride; offset += 2) {
    alignas(64) std::array<std::uint16_t, rows_per_fill> flags{};
    for (unsigned bit = 0; bit < 16; ++bit) {
      const std::size_t slot = bit % 8 * stride + offset + bit / 8;
      if (slot >= slots_.size()) continue;
      kernels_.flag_level(codes(slots_[slot].node).subspan(first_row, size), slots_[slot].level,
                          1U << bit, flags.data());
    }
#pragma GCC unroll 8
    for (std::size_t row = 0; row < size; ++row) {
      std::memcpy(bytes + row * stride + offset, &flags[row], 2);
    }
  }
}

void CountIndex::count_margins(Node node, std::span<const Count> totals) {
  const Level most_frequent = places_[node].most_frequent;
  Count* rest = &margins_[at(node, most_frequent) * totals.size()];
  std::ranges::copy(totals, rest);
  Buffer<Row> listed(rows() / 2 + row_list_slack);
  for (const Slot& slot : slots(node)) {
    Count* counts = &margins_[at(node, slot.level) * totals.size()];
    const Count size = count(node, slot.level);
    kernels_.list_rows(bitmap(node, slot.level), words_, size, listed.data());
    kernels_.count_slots(row_bits_, {listed.data(), size}, counts);
    kernels_.subtract_counts(counts, totals.size(), rest);
  }
}

}  // namespace dagboot
