#pragma once

#include <cmath>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "curves/terms.hpp"
#include "scores/rank_likelihood.hpp"

namespace dagboot {

/// No model is quite right, so holding a variable fixed leaves a little of the path through it. An
/// edge must have a partial correlation beyond that, however many rows there are.
struct PathFloor {
  /// Of the correlation that the strongest path through a third variable gives the pair.
  double share;
  double most;
};

/// What lines that are not quite straight leave.
inline constexpr PathFloor floor_of_lines{.share = 0.2, .most = 0.05};

/// What `rank` charges for an edge between two variables.
class EdgeCost {
 public:
  EdgeCost(const RankBlocks& blocks, std::optional<double> penalty, std::size_t layers,
           PathFloor floor);

  double operator()(Node first, Node second) const;
  /// No edge costs less.
  double least() const { return per_parameter_.value_or(std::pow(chance_.deviate(), 2) / 2); }
  /// Takes the same off each gain, where all blocks are single columns.
  void charge_columns(Node own, NodeSpan others, std::span<double> gains) const;

 private:
  double deviate(Node first, Node second) const {
    return floors_.empty() ? chance_.deviate() : floors_[first * blocks_.variables() + second];
  }

  const RankBlocks& blocks_;
  ChanceCosts chance_;
  double layers_;
  std::optional<double> per_parameter_;
  /// The deviate of each pair; empty where there are too few rows for a floor to matter.
  std::vector<double> floors_;
};

class RankScore final : public Score {
 public:
  /// As `rank_score`.
  RankScore(const Sample& sample, std::optional<double> penalty, const LearningTask& task,
            PathFloor floor = floor_of_lines);

  double of(Node child, NodeSpan parents) const override {
    return likelihood_.of(child, parents) - cost(child, parents);
  }
  std::unique_ptr<FamilyScorer> family_scorer(Node child) const override;
  FamilyGains gains(Node child, NodeSpan parents, NodeSpan candidates) const;
  FamilyGains narrowed_gains(Node child, NodeSpan parents, std::vector<Node>& candidates,
                             double least) const;

  /// What the score takes off the log-likelihood, and how much more it would with another parent.
  double cost(Node child, NodeSpan parents) const;
  double cost_of_adding(Node child, double parent_width, Node other) const;
  double width_of(NodeSpan nodes) const;
  const DesignEffects& design_effects() const { return effects_; }

 private:
  FamilyGains less_costs(FamilyGains family, Node child, NodeSpan parents,
                         NodeSpan candidates) const;
  double edge_cost(Node first, Node second) const;
  double crowding(const RankBlocks::Block& child, double parent_width) const;

  const RankBlocks& blocks_;
  RankLikelihood likelihood_;
  DesignEffects effects_;
  EdgeCost plain_cost_;
  /// For an edge that only the subjects' means can show.
  std::optional<EdgeCost> between_cost_;
  double widest_;
  /// Whether each variable is a single column of independent rows.
  bool has_plain_columns_;
};

}  // namespace dagboot
