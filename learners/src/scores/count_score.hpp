#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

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
/// that the formula is compiled into the loop over the candidates. One that is a log-likelihood
/// less a `penalty_of` the shape can narrow the candidates down.
template <class Formula>
class CountScore final : public Score {
 public:
  CountScore(const Sample& sample, Formula formula)
      : sample_(sample), formula_(std::move(formula)) {}

  double of(Node child, NodeSpan parents) const override {
    return count(*sample_.counters(), child, parents).score;
  }

  std::unique_ptr<FamilyScorer> family_scorer(Node child) const override {
    return std::make_unique<CountFamilyScorer>(*this, child);
  }

 private:
  struct Family {
    FamilyShape shape;
    double score;
  };

  class CountFamilyScorer : public FamilyScorer {
   public:
    CountFamilyScorer(const CountScore& score, Node child) : score_(score), child_(child) {}

    FamilyGains gains(NodeSpan parents, NodeSpan candidates) override {
      const CounterPool::Loan counters = score_.sample_.counters();
      return score_.gains(*counters, child_, parents, score_.count(*counters, child_, parents),
                          candidates);
    }

    FamilyGains narrowed_gains(NodeSpan parents, std::vector<Node>& candidates,
                               double least) override {
      const CounterPool::Loan counters = score_.sample_.counters();
      const Family family = score_.count(*counters, child_, parents);
      if constexpr (requires { &Formula::penalty_of; })
        score_.narrow(*counters, family, candidates, least);
      return score_.gains(*counters, child_, parents, family, candidates);
    }

   private:
    const CountScore& score_;
    Node child_;
  };

  /// Leaves its table in the counters, for the two functions that follow.
  Family count(Counters& counters, Node child, NodeSpan parents) const {
    const FamilyShape shape = shape_of(child, parents);
    return {shape, formula_(counters.crosstab.count(child, parents, Formula::pure_strata), shape)};
  }

  void narrow(Counters& counters, const Family& family, std::vector<Node>& candidates,
              double least) const {
    if (!counters.bounds.are_quick()) return;
    const std::optional<SlotTable> table = counters.crosstab.slot_table(candidates);
    if (!table) return;
    const CountIndex& index = sample_.index();
    counters.bounds.start(0, index.row_bits().slots, table->ends.back());
    counters.bounds.add(*table);
    keep_if(candidates, [&](Node node) {
      return !index.is_indexed(node) ||
             counters.bounds.highest(node) - formula_.penalty_of(with(family.shape, node)) >
                 family.score + least;
    });
  }

  FamilyGains gains(Counters& counters, Node child, NodeSpan parents, const Family& family,
                    NodeSpan candidates) const {
    FamilyGains gains{family.score, std::vector<double>(candidates.size()),
                      std::vector<double>(parents.size())};
    for (std::size_t i = 0; i < candidates.size(); ++i) {
      gains.additions[i] = formula_(counters.crosstab.with(candidates[i], candidates.size()),
                                    with(family.shape, candidates[i])) -
                           family.score;
    }
    for (std::size_t i = 0; i < parents.size(); ++i) {
      const std::vector<Node> others = without_node(parents, parents[i]);
      const FamilyCounts counts = counters.margin.of(counters.crosstab.cells(), child, others);
      gains.removals[i] = formula_(counts, shape_of(child, others)) - family.score;
    }
    return gains;
  }

  FamilyShape with(const FamilyShape& shape, Node parent) const {
    const auto levels = static_cast<double>(sample_.index().levels(parent));
    return {shape.levels, shape.configurations * levels, shape.parents + 1};
  }

  FamilyShape shape_of(Node child, NodeSpan parents) const {
    return {static_cast<double>(sample_.index().levels(child)), sample_.configurations(parents),
            parents.size()};
  }

  const Sample& sample_;
  Formula formula_;
};

}  // namespace dagboot
