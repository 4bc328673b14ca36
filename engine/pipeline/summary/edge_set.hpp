#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "dagboot/engine/result.hpp"

namespace dagboot {

/// A row for every `stride`-th graph. Arcs between pairs that cannot vary have no column.
IndicatorMatrix indicators_of(std::span<const ReplicateGraph> graphs, const EdgeColumns& columns,
                              std::size_t stride);

/// Some or all of the edges of a run, in the order of their names.
class EdgeSet {
 public:
  /// All that can vary.
  explicit EdgeSet(const RunSettings& settings);

  /// Directions and repetitions do not matter. Both throw an InputError that starts with `place`
  /// for an unknown name or an empty list.
  void restrict_to(const std::vector<NamedArc>& edges, const std::string& place);
  void restrict_to_node(const std::string& name, const std::string& place);

  std::size_t size() const { return picked_ ? picked_->size() : columns_.size(); }
  std::string name(std::size_t position) const;
  IndicatorMatrix indicators(std::span<const ReplicateGraph> graphs) const;

  /// The picked pairs that cannot vary, and so are not in the set.
  std::size_t required_count() const { return required_count_; }
  std::size_t forbidden_count() const { return forbidden_count_; }

 private:
  void restrict_to_pairs(std::vector<Arc> pairs, const std::string& place);

  std::vector<Variable> variables_;
  Constraints constraints_;
  EdgeColumns columns_;
  std::size_t stride_;
  std::optional<std::vector<std::size_t>> picked_;
  std::size_t required_count_ = 0;
  std::size_t forbidden_count_ = 0;
};

}  // namespace dagboot
