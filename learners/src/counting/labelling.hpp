#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "kernels/kernels.hpp"

namespace dagboot {

/// Numbers items by their levels of some variables, in lexicographic order. The numbers stay below
/// a small multiple of the number of items, however many combinations of levels there are.
///
/// A label is a mixed-radix number with a digit per variable. Before it would outgrow that limit,
/// the labels in use are replaced by their ranks, which keeps their order and equality.
class Labelling {
 public:
  explicit Labelling(const Kernels& kernels) : kernels_(kernels) {}

  /// Gives every item the label 0. Labels below `always_allowed` are never packed closer.
  void start(std::size_t items, std::size_t always_allowed);

  /// Takes one more variable, less significant than the earlier ones.
  void refine(std::span<const Level> codes, std::size_t levels);

  std::span<const std::uint32_t> labels() const { return labels_; }
  /// Above every label.
  std::size_t bound() const { return bound_; }

 private:
  bool has_room_for(std::size_t levels) const { return bound_ * levels <= most_labels_; }
  void replace_by_ranks();

  const Kernels& kernels_;
  std::vector<std::uint32_t> labels_;
  std::size_t bound_ = 1;
  std::size_t most_labels_ = 0;
};

}  // namespace dagboot
