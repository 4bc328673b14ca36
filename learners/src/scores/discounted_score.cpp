// Dividing what an arc adds to the likelihood by its design effect d would make a variable's score
// depend on the order in which it got its parents. So the arc pays d times its cost instead, which
// draws the same line between the arcs that are worth it and those that are not.

#include <algorithm>
#include <utility>

#include "scores/scores.hpp"

namespace dagboot {
namespace {

class DiscountedScore final : public Score {
 public:
  DiscountedScore(std::unique_ptr<Score> plain, const Table& table, DesignEffects effects,
                  Penalty penalty)
      : plain_(std::move(plain)), effects_(std::move(effects)), penalty_(penalty) {
    for (const Column& column : table.columns()) {
      levels_.push_back(static_cast<double>(column.level_count()));
    }
  }

  double of(Node child, NodeSpan parents) const override {
    return plain_->of(child, parents) - surcharge(child, parents).total();
  }

  std::unique_ptr<FamilyScorer> family_scorer(Node child) const override {
    return std::make_unique<DiscountedFamilyScorer>(*this, child);
  }

 private:
  // The extra cost of each parent's parameters as if it were alone, raised by the factor by which
  // the parents have more parameters together than apart.
  struct Surcharge {
    double for_arcs = 0;
    double apart = 0;
    double widths = 0;
    double slopes = 0;
    double configurations = 1;

    double total() const {
      return widths > 0 ? for_arcs + apart * (configurations * (1 + slopes) - 1) / widths
                        : for_arcs;
    }
  };

  Surcharge with_parent(Surcharge sum, Node child, Node parent) const {
    const bool is_continuous = levels_[parent] == 0;
    const double width = is_continuous ? 1 : levels_[parent] - 1;
    // A continuous child has a mean and a variance for each level of a parent.
    const double child_width = levels_[child] > 0 ? levels_[child] - 1 : (is_continuous ? 1 : 2);
    sum.apart += (effects_(child, parent) - 1) * penalty_.per_parameter * width * child_width;
    sum.for_arcs += (effects_(child, parent) - 1) * penalty_.per_parent;
    sum.widths += width;
    sum.slopes += is_continuous ? 1 : 0;
    sum.configurations = std::min(1e100, sum.configurations * std::max(1.0, levels_[parent]));
    return sum;
  }

  Surcharge surcharge(Node child, NodeSpan parents) const {
    Surcharge sum;
    for (const Node parent : parents) sum = with_parent(sum, child, parent);
    return sum;
  }

  class DiscountedFamilyScorer : public FamilyScorer {
   public:
    DiscountedFamilyScorer(const DiscountedScore& score, Node child)
        : score_(score), child_(child), plain_(score.plain_->family_scorer(child)) {}

    FamilyGains gains(NodeSpan parents, NodeSpan candidates) override {
      FamilyGains family = plain_->gains(parents, candidates);
      const Surcharge now = score_.surcharge(child_, parents);
      family.score -= now.total();
      for (std::size_t i = 0; i < candidates.size(); ++i) {
        family.additions[i] -= score_.with_parent(now, child_, candidates[i]).total() - now.total();
      }
      for (std::size_t i = 0; i < parents.size(); ++i) {
        const Surcharge less = score_.surcharge(child_, without_node(parents, parents[i]));
        family.removals[i] -= less.total() - now.total();
      }
      return family;
    }

   private:
    const DiscountedScore& score_;
    Node child_;
    std::unique_ptr<FamilyScorer> plain_;
  };

  std::unique_ptr<Score> plain_;
  DesignEffects effects_;
  Penalty penalty_;
  std::vector<double> levels_;
};

}  // namespace

std::unique_ptr<Score> discounted_score(std::unique_ptr<Score> plain, const Table& table,
                                        DesignEffects effects, Penalty penalty) {
  if (effects.empty()) return plain;
  return std::make_unique<DiscountedScore>(std::move(plain), table, std::move(effects), penalty);
}

}  // namespace dagboot
