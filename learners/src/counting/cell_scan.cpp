#include "learners/src/counting/cell_scan.hpp"

#include <algorithm>
#include <utility>

#include "learners/src/share_out.hpp"

namespace dagboot {

CellScan::CellScan(const CountIndex& index, const Cells& cells,
                   std::span<const std::uint32_t> order, std::size_t wanted)
    : index_(index), cells_(cells), order_(order), filled_(wanted) {
  double unwanted_cycles = 0;
  for (std::size_t place = 0; place < order.size(); ++place) {
    (place < wanted ? cycles_ : unwanted_cycles) += counting_cycles(place);
  }
  if (!index.has_margins()) return;

  const std::size_t cycles_per_cell = 4 + index.row_bits().slots / 16;
  const auto inference_cycles = static_cast<double>(order.size() * cycles_per_cell);
  std::vector<Inference> inferences = plan_inferences(inference_cycles);
  double saved = -unwanted_cycles;
  for (const Inference& inference : inferences) {
    saved += counting_cycles(inference.place) - inference_cycles;
  }
  if (saved <= 0) return;
  inferences_ = std::move(inferences);
  filled_ = order.size();
  cycles_ -= saved;
}

double CellScan::counting_cycles(std::size_t place) const {
  const std::size_t size = cells_.sizes()[order_[place]];
  const std::size_t vectors = (index_.row_bits().stride + 31) / 32;
  const std::size_t listing = cells_.has_bitmaps() ? 2 * index_.words() + size : 0;
  return static_cast<double>(static_cast<Count>(listing) + 2.0 * (size + 40) * vectors);
}

// Largest first, each cell that has a level which no earlier one has. Then, last to first, each is
// the only unknown in that level's margin.
std::vector<CellScan::Inference> CellScan::plan_inferences(double cycles_each) const {
  std::vector<std::pair<Count, std::uint32_t>> by_size;
  by_size.reserve(order_.size());
  for (std::uint32_t place = 0; place < order_.size(); ++place) {
    if (counting_cycles(place) <= cycles_each) continue;
    by_size.emplace_back(cells_.sizes()[order_[place]], place);
  }
  std::ranges::sort(by_size, std::greater());

  static_assert(CountIndex::most_indexed_levels <= 32);
  std::vector<std::uint32_t> levels_taken(cells_.variables().size());
  std::vector<Inference> inferences;
  for (const auto& [size, place] : by_size) {
    bool planned = false;
    for (std::uint32_t position = 0; position < levels_taken.size(); ++position) {
      if (!index_.is_indexed(cells_.variables()[position])) continue;
      const std::uint32_t level = 1U << cells_.levels(position)[order_[place]];
      if (!planned && (levels_taken[position] & level) == 0) {
        inferences.push_back({place, position});
        planned = true;
      }
      levels_taken[position] |= level;
    }
  }
  std::ranges::reverse(inferences);
  return inferences;
}

void CellScan::run(Count* counts) const {
  const RowBits& bits = index_.row_bits();
  std::vector<std::uint8_t> is_inferred(filled_);
  for (const Inference& inference : inferences_) is_inferred[inference.place] = 1;

  const std::size_t parts = cycles_ < 200'000 ? 1 : std::min<std::size_t>(filled_, 16);
  share_out(parts, cycles_, [&](std::size_t part) {
    Buffer<Row> room(cells_.has_bitmaps() ? index_.rows() + row_list_slack : 0);
    for (std::size_t place = part; place < filled_; place += parts) {
      if (is_inferred[place] != 0) continue;
      index_.kernels().count_slots(bits, cells_.rows(order_[place], room.data()),
                                   counts + place * bits.slots);
    }
  });
  for (const Inference& inference : inferences_) infer(inference, counts);
}

void CellScan::infer(const Inference& inference, Count* counts) const {
  const std::size_t slots = index_.row_bits().slots;
  const std::span<const Level> levels = cells_.levels(inference.position);
  const Level level = levels[order_[inference.place]];
  Count* rest = counts + inference.place * slots;
  std::copy_n(index_.margin(cells_.variables()[inference.position], level), slots, rest);
  for (std::size_t place = 0; place < order_.size(); ++place) {
    if (place == inference.place || levels[order_[place]] != level) continue;
    index_.kernels().subtract_counts(counts + place * slots, slots, rest);
  }
}

}  // namespace dagboot
