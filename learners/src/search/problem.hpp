#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>

#include "dagboot/engine/dag.hpp"
#include "dagboot/stats/error.hpp"
#include "independence/independence_test.hpp"
#include "sample/work_budget.hpp"
#include "scores/score.hpp"
#include "search/arc_rules.hpp"
#include "threads/evaluation_counter.hpp"

namespace dagboot {

/// Gains up to this are rounding error, and gains within it of each other are ties.
inline constexpr double score_tolerance = 1.5e-8;

/// All that an algorithm knows of the data. It has a score, a test or both, as it asked for.
struct Problem {
  ArcRules rules;
  const Score* score = nullptr;
  OrderEffort order_effort = {};
  const IndependenceTest* test = nullptr;
  std::size_t largest_conditioning_set = std::numeric_limits<std::size_t>::max();
  /// As in Separation.
  std::size_t most_subsets = std::size_t{1} << 20U;
  /// Whether each score or test counts rows, which costs far more than using correlations.
  bool reads_rows = false;
  /// A rough cost of scoring or testing every variable against every other.
  double cycles_per_sweep = 0;
  std::uint64_t seed = 1;
  StopCheck should_stop = {};
  /// Learns in the same way from a part of the rows. Empty unless that is much quicker.
  std::function<Dag()> learn_from_fewer_rows = {};
  /// Null for no bound. Only a search of orders that mends its families keeps to it.
  WorkBudget* budget = nullptr;
  EvaluationCounter scores_computed = {};

  bool is_out_of_budget() const { return budget != nullptr && budget->is_spent(); }

  std::size_t size() const { return rules.size(); }

  /// Whether a set with all of `always` and some of the pool makes two variables independent.
  bool can_separate(Node first, Node second, NodeSpan always, NodeSpan pool) const {
    return test->can_separate(
        {first, second, always, pool, largest_conditioning_set, most_subsets});
  }
};

}  // namespace dagboot
