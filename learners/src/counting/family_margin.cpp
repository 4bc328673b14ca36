#include "counting/family_margin.hpp"

#include <algorithm>
#include <utility>

namespace dagboot {

// The first cell of each label takes its total, and the others get 0.
std::span<const Count> FamilyMargin::add_up(std::span<const Count> sizes, Buffer<Count>& sums) {
  if (totals_.size() < labelling_.bound()) totals_.resize(labelling_.bound());
  const std::span<const std::uint32_t> labels = labelling_.labels();
  for (std::size_t cell = 0; cell < sizes.size(); ++cell) totals_[labels[cell]] += sizes[cell];
  sums.make_room(sizes.size());
  for (std::size_t cell = 0; cell < sizes.size(); ++cell)
    sums[cell] = std::exchange(totals_[labels[cell]], 0);
  return {sums.data(), sizes.size()};
}

FamilyCounts FamilyMargin::of(const CellList& table, Node target, NodeSpan given) {
  const NodeSpan variables = table.variables();
  const auto levels_of = [&](Node node) {
    return table.levels(std::ranges::find(variables, node) - variables.begin());
  };
  const auto refine = [&](Node node) { labelling_.refine(levels_of(node), index_.levels(node)); };
  // Unused labels cost no time here, so there may be many.
  labelling_.start(table.count(), std::size_t{1} << 16U);
  std::ranges::for_each(given, refine);
  const std::span<const Count> strata = add_up(table.sizes(), strata_);
  refine(target);
  return {{add_up(table.sizes(), cells_)}, {strata}};
}

}  // namespace dagboot
