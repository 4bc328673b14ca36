#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "dagboot/engine/groups_result.hpp"
#include "effects/link.hpp"
#include "jobs/replicator.hpp"
#include "questions/group_split.hpp"

namespace dagboot {

/// Measures how much each edge differs between groups of rows. Nothing that it decides beforehand
/// depends on the groups, so it treats the true ones and shuffled ones alike.
class EdgeComparer {
 public:
  struct Compared {
    GroupsResult::Difference difference;
    /// On the scale of a normal deviate.
    double statistic = 0;
  };

  /// `pooled` is a run on the rows of all groups.
  EdgeComparer(const Replicator& pooled, const StopCheck& should_stop);

  /// For each edge of any of the groups' graphs, but for those of formulas.
  std::vector<Compared> compare(const Grouping& groups,
                                std::span<const ReplicateGraph> graphs) const;

  /// An edge that differs changes the variances at its ends, and so the sizes of the edges there.
  /// Those must therefore also differ with its other end held fixed, or released. `edges` come with
  /// the largest statistic first, and only those above the bound count as differing.
  void discount_echoes(const Grouping& groups, double bound, std::vector<Compared>& edges) const;

 private:
  /// By group and node.
  std::vector<Numbers> sharpness_in(const Grouping& groups) const;
  /// An end's block, with its square if the other end follows that more closely than its trend.
  const EffectBlock* block_towards(Node node, Node other) const;
  Compared compare_edge(Arc arc, std::vector<Node> held, const Grouping& groups,
                        const std::vector<Numbers>& sharpness) const;

  Table given_;
  std::vector<std::uint32_t> subjects_;
  std::vector<Arc> formulas_;
  /// Learned on all rows. Its order says which end of an edge is the head.
  Dag dag_;
  std::vector<std::size_t> position_;
  std::vector<EffectBlock> blocks_;
  /// By node, its scores if it has an order, and their squares if it has enough values.
  std::vector<std::vector<Numbers>> powers_;
  std::vector<EffectBlock> bent_blocks_;
  EffectBlock background_;
  Numbers pooled_sharpness_;
};

/// The edges in which two of the skeletons differ, in the mean over all pairs.
double mean_skeleton_distance(std::span<const ReplicateGraph> graphs);

}  // namespace dagboot
