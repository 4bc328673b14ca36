#pragma once

#include <cstdint>
#include <deque>
#include <span>
#include <vector>

#include <oneapi/tbb/enumerable_thread_specific.h>

#include "evidence/design_effects.hpp"
#include "ranks/block_regression.hpp"
#include "scores/score.hpp"

namespace dagboot {

/// The log-likelihood of one block given others, −(n/2) ln det Σ(child given parents).
///
/// Rows that come in subjects are split into two independent layers: the subjects' means, which
/// count once each, and each row's distance from its subject's mean. The graph is the same in both,
/// so a relation within subjects keeps nearly all rows, however much the subjects differ.
class RankLikelihood {
 public:
  /// The blocks must outlive this. `clusters` is as in a LearningTask.
  RankLikelihood(const RankBlocks& blocks, std::span<const std::uint32_t> clusters);

  /// Each has parameters of its own.
  std::size_t layers() const { return layers_.size(); }
  std::vector<Gram> gram() const;
  DesignEffects::Rows rows() const {
    return parts_.empty() ? DesignEffects::Rows::pooled : DesignEffects::Rows::within_subjects;
  }

  /// These two need both layers. The second is true of a variable that no subject's rows differ in.
  const RankBlocks& between() const { return parts_.back(); }
  bool is_of_subjects(Node node) const { return is_of_subjects_[node]; }

  double of(Node child, NodeSpan parents) const;
  FamilyGains gains(Node child, NodeSpan parents, NodeSpan candidates) const;
  /// The same, after dropping some or all of the candidates that gain less than `least`.
  FamilyGains gains_from(double least, Node child, NodeSpan parents,
                         std::vector<Node>& candidates) const;

 private:
  struct Layer {
    Layer(const RankBlocks& its_blocks, double rows);

    BlockRegression& fit(Node child, NodeSpan parents) const;
    FamilyGains gains(BlockRegression& regression, NodeSpan parents, NodeSpan candidates) const;

    const RankBlocks& blocks;
    double half_rows;
    mutable tbb::enumerable_thread_specific<BlockRegression> regressions;
  };

  /// The blocks of the layers, unless those are the sample's own.
  std::deque<RankBlocks> parts_;
  std::deque<Layer> layers_;
  std::vector<bool> is_of_subjects_;
};

}  // namespace dagboot
