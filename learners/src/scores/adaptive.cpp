// A Dirichlet marginal likelihood of a categorical variable that leaves the strength of its prior
// to the data. Every configuration of the parents that occurs has a prior weight, shared among the
// child's levels, and the likelihood is averaged over several such priors.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

#include "scores/log_terms.hpp"
#include "scores/scores.hpp"
#include "table/level_groups.hpp"

namespace dagboot {
namespace {

struct Priors {
  std::size_t count;
  ByPrior weights;
  /// The part of each weight that follows the levels' shares of all rows; the rest is even.
  ByPrior leanings;
};

// Steps of four span children that their parents all but determine and those that they hardly move.
constexpr Priors even_priors{5, {0.25, 1, 4, 16, 64, 1}, {}};
// A strong even prior would pull a rare level far up, so the three strong ones lean towards the
// shares, with an even part that stays at a weight of 1.5 to 4. Tuned on the benchmark networks.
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

// The cells and strata of one family, each with its terms. Any split by one more variable has the
// same ones, so they are looked up once for all candidates.
class FamilyTerms {
 public:
  /// `levels` has the child's level in each cell. The cells come stratum by stratum.
  FamilyTerms(const FamilyCounts& counts, std::span<const Level> levels,
              std::span<const LevelTerms* const> by_level, const LogRisingFactorials& of_strata) {
    cells_.tabled.reserve(levels.size());
    strata_.tabled.reserve(counts.strata.sizes.size());
    std::uint32_t cell = 0;
    for (std::uint32_t stratum = 0; stratum < counts.strata.sizes.size(); ++stratum) {
      const Count size = counts.strata.sizes[stratum];
      const std::vector<Terms>& pure = by_level[levels[cell]]->of_pure_strata;
      if (size == 1) {
        for (std::size_t lane = 0; lane < of_single_rows_.lanes.size(); ++lane)
          of_single_rows_.lanes[lane] += pure[1].lanes[lane];
        ++cell;
      } else if (counts.cells.sizes[cell] == size && size < pure.size()) {
        cells_.tabled.push_back({pure.data(), cell++, size});
      } else {
        strata_.add(of_strata, stratum, size);
        for (Count left = size; left > 0; left -= counts.cells.sizes[cell++])
          cells_.add(by_level[levels[cell]]->of_cells, cell, counts.cells.sizes[cell]);
      }
    }
  }

  Terms sum(const FamilyCounts& counts, const Kernels& kernels) const {
    Terms total = of_single_rows_;
    cells_.add_up(counts.cells, counts.width, kernels, total);
    strata_.add_up(counts.strata, counts.width, kernels, total);
    return total;
  }

 private:
  struct Groups {
    void add(const LogRisingFactorials& terms, std::uint32_t place, Count size) {
      if (size < terms.table().size()) {
        tabled.push_back({terms.table().data(), place, size});
      } else {
        large.emplace_back(&terms, place);
      }
    }

    void add_up(const GroupCounts& counts, std::size_t width, const Kernels& kernels,
                Terms& total) const {
      kernels.add_terms(tabled, counts.starts, counts.parts, width, total);
      for (const auto& [terms, place] : large) {
        Count rest = counts.sizes[place];
        for (std::size_t part = 0; part < width; ++part) {
          terms->add_to(total, counts.parts[counts.starts[place] + part]);
          rest -= counts.parts[counts.starts[place] + part];
        }
        terms->add_to(total, rest);
      }
    }

    std::vector<TermGroup> tabled;
    std::vector<std::pair<const LogRisingFactorials*, std::uint32_t>> large;
  };

  Groups cells_;
  Groups strata_;
  /// No variable splits a stratum of one row.
  Terms of_single_rows_;
};

class AdaptiveScore final : public Score {
 public:
  AdaptiveScore(const Sample& sample, double per_parent, const Priors& priors,
                std::shared_ptr<TermTables> tables)
      : sample_(sample),
        kernels_(sample.index().kernels()),
        per_parent_(per_parent),
        priors_(priors),
        tables_(std::move(tables)),
        strata_(tables_->of_strata(priors.weights, sample.index().rows(), kernels_)) {
    for (Node node = 0; node < sample.table().column_count(); ++node) {
      const std::vector<std::size_t> counts = counts_of_levels(node);
      const std::vector<std::size_t> shares = shares_in_steps(counts, sample.index().rows());
      std::vector<const LevelTerms*>& by_level = levels_.emplace_back();
      for (std::size_t level = 0; level < counts.size(); ++level) {
        by_level.push_back(&tables_->of_level(weights_of(counts.size(), shares[level]),
                                              counts[level], priors.weights, kernels_));
      }
    }
  }

  double of(Node child, NodeSpan parents) const override {
    return likelihood(terms_of(child, parents)) - per_parent_ * static_cast<double>(parents.size());
  }

  std::unique_ptr<FamilyScorer> family_scorer(Node child) const override {
    return std::make_unique<AdaptiveFamilyScorer>(*this, child);
  }

 private:
  class AdaptiveFamilyScorer : public FamilyScorer {
   public:
    AdaptiveFamilyScorer(const AdaptiveScore& score, Node child) : score_(score), child_(child) {}

    FamilyGains gains(NodeSpan parents, NodeSpan candidates) override {
      std::vector<Node> all(candidates.begin(), candidates.end());
      return narrowed_gains(parents, all, -HUGE_VAL);
    }

    FamilyGains narrowed_gains(NodeSpan parents, std::vector<Node>& candidates,
                               double least) override {
      return score_.gains(child_, parents, candidates, least);
    }

   private:
    const AdaptiveScore& score_;
    Node child_;
  };

  std::vector<std::size_t> counts_of_levels(Node node) const {
    const CountIndex& index = sample_.index();
    if (!index.is_indexed(node)) return level_counts(sample_.table()[node]);
    std::vector<std::size_t> counts(index.levels(node));
    for (std::size_t level = 0; level < counts.size(); ++level)
      counts[level] = index.count(node, level);
    return counts;
  }

  ByPrior weights_of(std::size_t levels, std::size_t steps) const {
    const double unevenness = static_cast<double>(steps) / steps_per_level - 1;
    ByPrior weights{};
    for (std::size_t i = 0; i < weights.size(); ++i) {
      weights[i] =
          priors_.weights[i] / static_cast<double>(levels) * (1 + priors_.leanings[i] * unevenness);
    }
    return weights;
  }

  Terms terms_of(Node child, NodeSpan parents) const {
    const CounterPool::Loan counters = sample_.counters();
    const FamilyCounts counts = counters->crosstab.count(child, parents, PureStrata::keep);
    const FamilyTerms terms(counts, counters->crosstab.cells().levels(parents.size()),
                            levels_[child], strata_);
    return terms.sum(counts, kernels_);
  }

  double likelihood(const Terms& terms) const {
    MeanOfPowers powers(terms, priors_.count);
    kernels_.take_logarithms({&powers.mean, 1});
    return powers.largest + powers.mean;
  }

  FamilyGains gains(Node child, NodeSpan parents, std::vector<Node>& candidates,
                    double least) const {
    const CounterPool::Loan counters = sample_.counters();
    Crosstab& crosstab = counters->crosstab;
    const FamilyCounts counts = crosstab.count(child, parents, PureStrata::keep);
    const FamilyTerms terms(counts, crosstab.cells().levels(parents.size()), levels_[child],
                            strata_);
    const double now = likelihood(terms.sum(counts, kernels_));
    FamilyGains family{now - per_parent_ * static_cast<double>(parents.size()),
                       std::vector<double>(candidates.size()), std::vector<double>(parents.size())};
    const std::size_t expected = candidates.size();
    std::vector<double> means(expected);
    std::size_t kept = 0;
    for (const Node node : candidates) {
      // The table with a variable that is not indexed has cells of its own.
      const Terms sum = sample_.index().is_indexed(node)
                            ? terms.sum(crosstab.with(node, expected), kernels_)
                            : terms_of(child, with_node(parents, node));
      // No mean exceeds the likelihood under the best prior.
      if (largest_of(sum, priors_.count) - now - per_parent_ < least) continue;
      const MeanOfPowers powers(sum, priors_.count);
      candidates[kept] = node;
      family.additions[kept] = powers.largest - now - per_parent_;
      means[kept++] = powers.mean;
    }
    candidates.resize(kept);
    family.additions.resize(kept);
    kernels_.take_logarithms(std::span(means).first(kept));
    for (std::size_t i = 0; i < kept; ++i) family.additions[i] += means[i];

    const std::span<const Level> levels = crosstab.cells().levels(parents.size());
    for (std::size_t i = 0; i < parents.size(); ++i) {
      const FamilyCounts margin =
          counters->margin.of(crosstab.cells(), child, without_node(parents, parents[i]));
      Terms sum;
      for (std::size_t cell = 0; cell < levels.size(); ++cell)
        levels_[child][levels[cell]]->of_cells.add_to(sum, margin.cells.sizes[cell]);
      for (const Count size : margin.strata.sizes) strata_.add_to(sum, size);
      family.removals[i] = likelihood(sum) - now + per_parent_;
    }
    return family;
  }

  const Sample& sample_;
  const Kernels& kernels_;
  double per_parent_;
  const Priors& priors_;
  std::shared_ptr<TermTables> tables_;
  const LogRisingFactorials& strata_;
  /// By variable and level.
  std::vector<std::vector<const LevelTerms*>> levels_;
};

}  // namespace

std::unique_ptr<Score> adaptive_score(const Sample& sample, double per_parent, PriorShares shares,
                                      std::shared_ptr<TermTables> tables) {
  if (!tables) tables = std::make_shared<TermTables>();
  return std::make_unique<AdaptiveScore>(sample, per_parent,
                                         shares == PriorShares::even ? even_priors : leaning_priors,
                                         std::move(tables));
}

}  // namespace dagboot
