// A Dirichlet marginal likelihood of a categorical variable that leaves the strength of its prior
// to the data. Every configuration of the parents that occurs has a prior weight, shared among the
// child's levels, and the likelihood is averaged over several such priors.

#include <algorithm>
#include <cstddef>
#include <map>
#include <numeric>
#include <utility>
#include <vector>

#include "ranks/level_groups.hpp"
#include "scores/log_terms.hpp"
#include "scores/scores.hpp"

namespace dagboot {
namespace {

struct Priors {
  std::size_t count;
  ByPrior<double> weights;
  /// The part of each weight that follows the levels' shares of all rows; the rest is even.
  ByPrior<double> leanings;
};

constexpr Priors even_priors{5, {0.25, 1, 4, 16, 64, 1}, {}};
constexpr Priors leaning_priors{6, {0.25, 1, 4, 10, 30, 100}, {0, 0, 0, 0.85, 0.92, 0.96}};

// Shares are rounded to this many steps per level, so that variables can use the same tables.
constexpr std::size_t steps_per_level = 16;

// Rounding the running total, from the least count up, keeps the sum exact.
std::vector<std::size_t> shares_in_steps(const std::vector<std::size_t>& counts, std::size_t rows) {
  std::vector<std::size_t> order(counts.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t level) { return counts[level]; });
  std::vector<std::size_t> shares(counts.size());
  std::size_t rows_so_far = 0;
  std::size_t steps_so_far = 0;
  for (const std::size_t level : order) {
    rows_so_far += counts[level];
    const std::size_t steps = (rows_so_far * steps_per_level * counts.size() + rows / 2) / rows;
    shares[level] = steps - std::exchange(steps_so_far, steps);
  }
  return shares;
}

class AdaptiveScore final : public Score {
 public:
  AdaptiveScore(const Sample& sample, double per_parent, const Priors& priors)
      : sample_(sample), per_parent_(per_parent), priors_(priors), strata_(priors.weights) {
    const std::size_t rows = sample.index().rows();
    strata_.extend_to(rows, sample.index().kernels());
    for (const Column& column : sample.table().columns()) {
      const std::vector<std::size_t> counts = level_counts(column);
      const std::vector<std::size_t> shares = shares_in_steps(counts, rows);
      std::vector<const LogRisingFactorials*>& by_level = cells_.emplace_back();
      for (std::size_t level = 0; level < counts.size(); ++level) {
        LogRisingFactorials& table = table_for(counts.size(), shares[level]);
        table.extend_to(counts[level], sample.index().kernels());
        by_level.push_back(&table);
      }
    }
  }

  double of(Node child, NodeSpan parents) const override {
    const CounterPool::Loan counters = sample_.counters();
    const FamilyCounts counts = counters->crosstab.count(child, parents, PureStrata::keep);
    return formula(counts, child, counters->crosstab.cells().levels(parents.size()),
                   parents.size());
  }

  std::unique_ptr<FamilyScorer> family_scorer(Node child) const override {
    return std::make_unique<AdaptiveFamilyScorer>(*this, child);
  }

 private:
  class AdaptiveFamilyScorer : public FamilyScorer {
   public:
    AdaptiveFamilyScorer(const AdaptiveScore& score, Node child) : score_(score), child_(child) {}

    FamilyGains gains(NodeSpan parents, NodeSpan candidates) override {
      return score_.gains(child_, parents, candidates);
    }

   private:
    const AdaptiveScore& score_;
    Node child_;
  };

  LogRisingFactorials& table_for(std::size_t levels, std::size_t steps) {
    if (priors_.leanings.back() == 0) steps = steps_per_level;
    ByPrior<double> weights{};
    for (std::size_t i = 0; i < weights.size(); ++i) {
      const double unevenness = static_cast<double>(steps) / steps_per_level - 1;
      weights[i] =
          priors_.weights[i] / static_cast<double>(levels) * (1 + priors_.leanings[i] * unevenness);
    }
    return tables_.try_emplace({levels, steps}, weights).first->second;
  }

  FamilyGains gains(Node child, NodeSpan parents, NodeSpan candidates) const {
    const CounterPool::Loan counters = sample_.counters();
    Crosstab& crosstab = counters->crosstab;
    const FamilyCounts counts = crosstab.count(child, parents, PureStrata::keep);
    const std::span<const Level> levels = crosstab.cells().levels(parents.size());
    FamilyGains family{formula(counts, child, levels, parents.size()),
                       std::vector<double>(candidates.size()), std::vector<double>(parents.size())};
    std::ranges::transform(candidates, family.additions.begin(), [&](Node node) {
      // The table with such a variable has cells of its own, whose levels are not at hand.
      if (!sample_.index().is_indexed(node))
        return of(child, with_node(parents, node)) - family.score;
      return formula(crosstab.with(node, candidates.size()), child, levels, parents.size() + 1) -
             family.score;
    });
    std::ranges::transform(parents, family.removals.begin(), [&](Node node) {
      return of(child, without_node(parents, node)) - family.score;
    });
    return family;
  }

  /// `levels` has the child's level in each cell.
  double formula(const FamilyCounts& counts, Node child, std::span<const Level> levels,
                 std::size_t parents) const {
    const LogRisingFactorials* const* by_level = cells_[child].data();
    LogTerms terms =
        sum(counts.cells, counts.width, [&](std::size_t cell) { return by_level[levels[cell]]; });
    terms -= sum(counts.strata, counts.width, [&](std::size_t) { return &strata_; });
    return terms.log_mean_exp(priors_.count) - per_parent_ * static_cast<double>(parents);
  }

  template <class TableOf>
  static LogTerms sum(const GroupCounts& groups, std::size_t width, const TableOf& table_of) {
    LogTerms total;
    for (std::size_t group = 0; group < groups.sizes.size(); ++group) {
      const LogRisingFactorials& table = *table_of(group);
      Count rest = groups.sizes[group];
      for (std::size_t part = 0; part < width; ++part) {
        const Count count = groups.parts[groups.starts[group] + part];
        table.add_to(total, count);
        rest -= count;
      }
      table.add_to(total, rest);
    }
    return total;
  }

  const Sample& sample_;
  double per_parent_;
  const Priors& priors_;
  LogRisingFactorials strata_;
  /// By the number of levels, and a level's share in steps.
  std::map<std::pair<std::size_t, std::size_t>, LogRisingFactorials> tables_;
  /// By variable and level.
  std::vector<std::vector<const LogRisingFactorials*>> cells_;
};

}  // namespace

std::unique_ptr<Score> adaptive_score(const Sample& sample, double per_parent, PriorShares shares) {
  return std::make_unique<AdaptiveScore>(
      sample, per_parent, shares == PriorShares::even ? even_priors : leaning_priors);
}

}  // namespace dagboot
