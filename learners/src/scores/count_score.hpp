#pragma once

#include <cstddef>
#include <memory>
#include <utility>

#include "sample/sample.hpp"
#include "scores/score.hpp"

namespace dagboot {

struct FamilyShape {
  double levels;
  /// Of the parents, seen or not.
  double configurations;
  std::size_t parents;
};

/// A score of categorical variables: a formula of FamilyCounts and FamilyShape. It is a template so
/// that the formula is compiled into the loop over the candidates.
template <class Formula>
class CountScore final : public Score {
 public:
  CountScore(const Sample& sample, Formula formula)
      : sample_(sample), formula_(std::move(formula)) {}

  double of(Node child, NodeSpan parents) const override {
    return formula_(sample_.counters()->crosstab.count(child, parents, Formula::pure_strata),
                    shape_of(child, parents));
  }

  std::unique_ptr<FamilyScorer> family_scorer(Node child) const override {
    return std::make_unique<CountFamilyScorer>(*this, child);
  }

 private:
  class CountFamilyScorer : public FamilyScorer {
   public:
    CountFamilyScorer(const CountScore& score, Node child) : score_(score), child_(child) {}

    FamilyGains gains(NodeSpan parents, NodeSpan candidates) override {
      return score_.gains(child_, parents, candidates);
    }

   private:
    const CountScore& score_;
    Node child_;
  };

  FamilyGains gains(Node child, NodeSpan parents, NodeSpan candidates) const {
    const CounterPool::Loan counters = sample_.counters();
    Crosstab& crosstab = counters->crosstab;
    const FamilyShape shape = shape_of(child, parents);
    FamilyGains family{formula_(crosstab.count(child, parents, Formula::pure_strata), shape),
                       std::vector<double>(candidates.size()), std::vector<double>(parents.size())};
    for (std::size_t i = 0; i < candidates.size(); ++i) {
      const auto levels = static_cast<double>(sample_.index().levels(candidates[i]));
      family.additions[i] =
          formula_(crosstab.with(candidates[i], candidates.size()),
                   {shape.levels, shape.configurations * levels, shape.parents + 1}) -
          family.score;
    }
    for (std::size_t i = 0; i < parents.size(); ++i) {
      const std::vector<Node> others = without_node(parents, parents[i]);
      const FamilyCounts counts = counters->margin.of(crosstab.cells(), child, others);
      family.removals[i] = formula_(counts, shape_of(child, others)) - family.score;
    }
    return family;
  }

  FamilyShape shape_of(Node child, NodeSpan parents) const {
    return {static_cast<double>(sample_.index().levels(child)), sample_.configurations(parents),
            parents.size()};
  }

  const Sample& sample_;
  Formula formula_;
};

}  // namespace dagboot
