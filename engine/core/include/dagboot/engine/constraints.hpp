#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "dagboot/engine/dag.hpp"
#include "dagboot/engine/table.hpp"

namespace dagboot {

/// What the user knows about the network, by variable name.
struct Knowledge {
  std::vector<NamedArc> required = {};
  std::vector<NamedArc> forbidden = {};
  /// Earliest first. No arc points to an earlier tier; a variable in no tier is free.
  std::vector<std::vector<std::string>> tiers = {};
  /// No arc points to one of these, except from another of them.
  std::vector<std::string> fixed = {};
  /// From the parts of each formula to the column that it gives. Every graph has these arcs and no
  /// other into that column, and they are no findings. A run adds `Dataset::computed`.
  std::vector<NamedArc> computed = {};
};

/// Which types of variable an arc may join.
enum class ArcTypes {
  /// No continuous variable is a parent of a categorical one.
  conditional_gaussian,
  any,
};

/// The arcs that a graph over given variables must and may have.
class Constraints {
 public:
  /// Allows every arc.
  Constraints() = default;
  /// Throws InputError for an unknown name, a contradiction or a cycle of required arcs.
  Constraints(const std::vector<Variable>& variables, const Knowledge& knowledge,
              ArcTypes types = ArcTypes::conditional_gaussian);

  /// True if every arc is allowed and none is required.
  bool empty() const { return rules_ == nullptr; }

  /// False also for the reverse of a required arc.
  bool allows(Node from, Node to) const { return empty() || rule(from, to) != Rule::forbidden; }
  bool is_required(Node from, Node to) const {
    return !empty() && rule(from, to) == Rule::required;
  }
  /// False if the pair is required, or forbidden both ways.
  bool can_vary(Node first, Node second) const;
  /// Ordered by tail, then head.
  const std::vector<Arc>& required_arcs() const { return required_; }

  /// The same constraints for `table.select_columns(order)`, where `order` is a permutation.
  Constraints reordered(std::span<const Node> order) const;

 private:
  enum class Rule : std::uint8_t { free, forbidden, required };

  Rule rule(Node from, Node to) const {
    return (*rules_)[position_[from] * position_.size() + position_[to]];
  }

  std::shared_ptr<const std::vector<Rule>> rules_;
  std::vector<Node> position_;
  std::vector<Arc> required_;
};

}  // namespace dagboot
