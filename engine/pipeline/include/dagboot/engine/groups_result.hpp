#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "dagboot/engine/result.hpp"

namespace dagboot {

/// Whether and where the networks of some groups of rows differ. All nodes are positions in
/// `variables()`.
struct GroupsResult {
  struct Group {
    std::string name;
    std::size_t rows = 0;
    /// Has a network, by one learner.
    BootstrapResult result;
  };

  /// An edge that the network of at least one group has.
  struct Difference {
    Node from = 0;
    Node to = 0;
    /// By group, all given the same variables. Empty where an end does not vary in that group.
    std::vector<std::optional<Effect>> effects = {};
    std::vector<Node> held_fixed = {};
    /// The share of the shuffles in which some edge differs as much.
    double p_adjusted = 1;
  };

  std::string by;
  std::vector<Group> groups = {};
  /// How many times the labels were shuffled.
  std::size_t shuffles = 0;
  /// The edges in which two groups' skeletons differ, in the mean, and the same after shuffling.
  double distance = 0;
  double chance_distance = 0;
  /// For the networks as a whole.
  double p = 1;
  /// The clearest first.
  std::vector<Difference> differences = {};
  /// What the user should know about the groups and the options.
  std::vector<std::string> notices = {};

  const std::vector<Variable>& variables() const {
    return groups.front().result.settings.variables;
  }
};

}  // namespace dagboot
