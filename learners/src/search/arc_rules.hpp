#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "dagboot/engine/constraints.hpp"
#include "dagboot/engine/table.hpp"
#include "graph/node_set.hpp"

namespace dagboot {

/// Which arcs a learner may draw on one sample: those within the constraints, none at a variable
/// that is constant there, and no more parents than the limit. Required arcs override the last two.
class ArcRules {
 public:
  ArcRules(const Table& table, const Constraints& constraints,
           std::optional<std::size_t> most_parents = {},
           ArcTypes types = ArcTypes::conditional_gaussian);

  std::size_t size() const { return parent_limits_.size(); }
  const Constraints& constraints() const { return constraints_; }

  /// The variables that are not constant, ascending.
  const std::vector<Node>& varying() const { return varying_; }
  bool allows(Node from, Node to) const {
    return from != to && varies_[from] != 0 && varies_[to] != 0 && constraints_.allows(from, to);
  }
  std::size_t parent_limit(Node node) const { return parent_limits_[node]; }

  /// Leaves each variable only the given parents to choose from, in ascending lists.
  void restrict_parents(std::vector<std::vector<Node>> choices) { choices_ = std::move(choices); }
  /// The variables that may be added to the given ascending parents, ascending.
  std::vector<Node> candidates(Node child, NodeSpan parents) const;

 private:
  Constraints constraints_;
  std::vector<std::uint8_t> varies_;
  std::vector<Node> varying_;
  std::vector<std::size_t> parent_limits_;
  std::vector<std::vector<Node>> choices_;
};

}  // namespace dagboot
