#include "counting/family_margin.hpp"

#include <algorithm>
#include <utility>

namespace dagboot {

FamilyCounts FamilyMargin::of(const CellList& table, Node target, NodeSpan given) {
  const NodeSpan variables = table.variables();
  const auto refine = [&](Node node) {
    const auto position = std::ranges::find(variables, node) - variables.begin();
    labelling_.refine(table.levels(position), index_.levels(node));
  };
  // Unused labels cost no time here, so there may be many.
  labelling_.start(table.count(), std::size_t{1} << 16U);
  std::ranges::for_each(given, refine);
  const std::span<const Count> strata = add_up(table.sizes(), strata_);
  refine(target);
  return {{add_up(table.sizes(), cells_)}, {strata}};
}

// The total of each label, in the order of first appearance. Its first cell takes a label's total
// and leaves 0, which its other cells skip.
std::span<const Count> FamilyMargin::add_up(std::span<const Count> sizes, Buffer<Count>& sums) {
  if (totals_.size() < labelling_.bound()) totals_.resize(labelling_.bound());
  const std::span<const std::uint32_t> labels = labelling_.labels();
  for (std::size_t cell = 0; cell < sizes.size(); ++cell) totals_[labels[cell]] += sizes[cell];
  sums.make_room(sizes.size());
  std::size_t found = 0;
  for (const std::uint32_t label : labels) {
    const Count total = std::exchange(totals_[label], 0);
    sums[found] = total;
    found += total > 0 ? 1 : 0;
  }
  return {sums.data(), found};
}

}  // namespace dagboot
