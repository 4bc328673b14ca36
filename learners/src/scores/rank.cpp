// Andrews, Ramsey and Cooper's degenerate Gaussian score (2019), on normal scores of the ranks:
// −(n/2) ln det Σ(child given parents), less a cost for each parent. That cost is the same from
// either end of an edge, so equivalent graphs have equal scores.

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "scores/rank_likelihood.hpp"
#include "scores/scores.hpp"

namespace dagboot {
namespace {

class EdgeCost {
 public:
  EdgeCost(const RankBlocks& blocks, std::optional<double> penalty, std::size_t layers)
      : rows_(blocks.rows()), layers_(static_cast<double>(layers)) {
    if (penalty) per_parameter_ = *penalty * std::log(rows_) / 2;
    // What `ebic` asks of one parameter.
    const double chance = std::log(rows_) + 2 * std::log(static_cast<double>(blocks.variables()));
    deviate_ = std::max(std::sqrt(chance), least_correlation * std::sqrt(rows_));
    per_skewness_ = std::max(0.0, chance - 1) / (6 * std::sqrt(rows_));
  }

  // Without a `penalty`, half of the χ² that is as rare among unrelated variables as the normal
  // `deviate_` is. The terms are for the degrees of freedom (Fisher), the long tail that two
  // skewed columns give their correlation (Cornish and Fisher), and few rows (Bartlett).
  double operator()(const RankBlocks::Block& first, const RankBlocks::Block& second) const {
    const double parameters = layers_ * first.width * second.width;
    if (per_parameter_) return *per_parameter_ * parameters;
    const double root =
        deviate_ + (std::sqrt(parameters) - 1) + per_skewness_ * (first.skewness * second.skewness);
    return root * root * rows_ / std::max(1.0, 2 * rows_ - 3 - (first.width + second.width));
  }

  /// Takes the same off each gain, where all blocks are single columns.
  void charge_columns(double own_skewness, std::span<const double> skewnesses, NodeSpan others,
                      std::span<double> gains) const {
    const double factor = rows_ / std::max(1.0, 2 * rows_ - 5);
    for (std::size_t i = 0; i < others.size(); ++i) {
      const double root = deviate_ + per_skewness_ * (own_skewness * skewnesses[others[i]]);
      gains[i] -= per_parameter_ ? *per_parameter_ : root * root * factor;
    }
  }

 private:
  // Straight lines are never quite right, and leave partial correlations of about this size where
  // there is no edge. With enough rows, all of those would be drawn.
  static constexpr double least_correlation = 0.05;

  double rows_;
  double layers_;
  std::optional<double> per_parameter_;
  double deviate_;
  double per_skewness_;
};

class RankScore final : public Score {
 public:
  RankScore(const Sample& sample, std::optional<double> penalty, const LearningTask& task)
      : blocks_(sample.ranks()),
        likelihood_(blocks_, task.clusters),
        effects_(sample, task, likelihood_.rows()),
        plain_cost_(blocks_, penalty, likelihood_.layers()),
        widest_(std::max(5.0, blocks_.rows() / 4)) {
    if (likelihood_.layers() > 1) between_cost_.emplace(likelihood_.between(), penalty, 1);
    if (likelihood_.layers() > 1 || !effects_.empty() || blocks_.columns() > blocks_.variables())
      return;
    for (Node node = 0; node < blocks_.variables(); ++node)
      skewnesses_.push_back(blocks_[node].skewness);
  }

  double of(Node child, NodeSpan parents) const override {
    return likelihood_.of(child, parents) - cost(child, parents);
  }

  std::unique_ptr<FamilyScorer> family_scorer(Node child) const override {
    return std::make_unique<RankFamilyScorer>(*this, child);
  }

 private:
  class RankFamilyScorer : public FamilyScorer {
   public:
    RankFamilyScorer(const RankScore& score, Node child) : score_(score), child_(child) {}

    FamilyGains gains(NodeSpan parents, NodeSpan candidates) override {
      return score_.gains(child_, parents, candidates);
    }

   private:
    const RankScore& score_;
    Node child_;
  };

  FamilyGains gains(Node child, NodeSpan parents, NodeSpan candidates) const {
    FamilyGains family = likelihood_.gains(child, parents, candidates);
    family.score -= cost(child, parents);
    const RankBlocks::Block& own = blocks_[child];
    const double width = width_of(parents);
    const double crowding_now = crowding(own, width);
    const bool is_plain = !skewnesses_.empty() && width + 1 <= widest_;
    if (is_plain)
      plain_cost_.charge_columns(own.skewness, skewnesses_, candidates, family.additions);
    for (std::size_t i = 0; i < candidates.size() && !is_plain; ++i) {
      const RankBlocks::Block& other = blocks_[candidates[i]];
      family.additions[i] -=
          edge_cost(child, candidates[i]) + (crowding(own, width + other.width) - crowding_now);
    }
    // The two kinds of gain round differently, most of all for collinear columns. With removals
    // understated by more than that, no cycle of moves seems to gain.
    const double rounding = 1e-8 * blocks_.rows();
    for (std::size_t i = 0; i < parents.size(); ++i) {
      const RankBlocks::Block& other = blocks_[parents[i]];
      family.removals[i] += edge_cost(child, parents[i]) - rounding +
                            (crowding_now - crowding(own, width - other.width));
    }
    return family;
  }

  double edge_cost(Node first, Node second) const {
    const bool is_between =
        between_cost_ && (likelihood_.is_of_subjects(first) || likelihood_.is_of_subjects(second));
    const EdgeCost& cost = is_between ? *between_cost_ : plain_cost_;
    return effects_(first, second) * cost(blocks_[first], blocks_[second]);
  }

  double width_of(NodeSpan nodes) const {
    double width = 0;
    for (const Node node : nodes) width += blocks_[node].width;
    return width;
  }

  // Nearly as many columns as rows would fit any child. Each beyond `widest_` costs more than a
  // perfect fit gains.
  double crowding(const RankBlocks::Block& child, double parent_width) const {
    return std::max(0.0, parent_width - widest_) * child.width * 10 * blocks_.rows();
  }

  double cost(Node child, NodeSpan parents) const {
    double sum = crowding(blocks_[child], width_of(parents));
    for (const Node parent : parents) sum += edge_cost(child, parent);
    return sum;
  }

  const RankBlocks& blocks_;
  RankLikelihood likelihood_;
  DesignEffects effects_;
  EdgeCost plain_cost_;
  /// For an edge that only the subjects' means can show.
  std::optional<EdgeCost> between_cost_;
  double widest_;
  /// By variable; empty unless each is a single column of independent rows.
  std::vector<double> skewnesses_;
};

}  // namespace

std::unique_ptr<Score> rank_score(const Sample& sample, std::optional<double> penalty,
                                  const LearningTask& task) {
  return std::make_unique<RankScore>(sample, penalty, task);
}

}  // namespace dagboot
