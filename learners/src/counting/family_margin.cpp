#include "counting/family_margin.hpp"

#include <algorithm>
#include <utility>

#include "counting/scatter.hpp"

namespace dagboot {

// The total of each label, in the order of first appearance. Its first cell takes a label's total
// and leaves 0, which its other cells skip. `note(cell, sum)` is called last for a sum with that
// cell.
template <class Note>
std::span<const Count> FamilyMargin::add_up(std::span<const Count> sizes, Buffer<Count>& sums,
                                            const Note& note) {
  if (totals_.size() < labelling_.bound()) totals_.resize(labelling_.bound());
  const std::span<const std::uint32_t> labels = labelling_.labels();
  const auto label_of = [&](std::size_t cell) { return labels[cell]; };
  read_ahead_of_writing(sizes.size(), label_of, [&](std::uint32_t label, std::size_t cell) {
    totals_[label] += sizes[cell];
  });
  sums.make_room(sizes.size());
  std::size_t found = 0;
  read_ahead_of_writing(sizes.size(), label_of, [&](std::uint32_t label, std::size_t cell) {
    sums[cell] = std::exchange(totals_[label], 0);
  });
  read_ahead_of_writing(
      sizes.size(), [&](std::size_t cell) { return sums[cell]; },
      [&](Count total, std::size_t cell) {
        note(cell, found);
        sums[found] = total;
        found += total > 0 ? 1 : 0;
      });
  return {sums.data(), found};
}

FamilyCounts FamilyMargin::of(const CellList& table, Node target, NodeSpan given,
                              std::vector<Level>* levels) {
  const NodeSpan variables = table.variables();
  const auto levels_of = [&](Node node) {
    return table.levels(std::ranges::find(variables, node) - variables.begin());
  };
  const auto refine = [&](Node node) { labelling_.refine(levels_of(node), index_.levels(node)); };
  // Unused labels cost no time here, so there may be many.
  labelling_.start(table.count(), std::size_t{1} << 16U);
  std::ranges::for_each(given, refine);
  const std::span<const Count> strata =
      add_up(table.sizes(), strata_, [](std::size_t, std::size_t) {});
  refine(target);
  if (levels == nullptr)
    return {{add_up(table.sizes(), cells_, [](std::size_t, std::size_t) {})}, {strata}};
  levels->resize(table.count());
  const std::span<const Count> cells = add_up(
      table.sizes(), cells_, [&, own = levels_of(target)](std::size_t cell, std::size_t sum) {
        (*levels)[sum] = own[cell];
      });
  levels->resize(cells.size());
  return {{cells}, {strata}};
}

}  // namespace dagboot
