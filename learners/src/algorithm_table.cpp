#include "algorithm_table.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "algorithms/algorithms.hpp"
#include "built_in_learner.hpp"
#include "dagboot/learners/learners.hpp"
#include "independence/tests.hpp"
#include "scores/score_choice.hpp"

namespace dagboot {
namespace {

struct AlgorithmRow {
  std::string name;
  Algorithm (*configure)(const Spec&);
  AlgorithmTraits traits;
  std::string summary;
  std::vector<std::string> own_options = {};

  std::vector<std::string> options() const {
    std::vector<std::string> all;
    const auto append = [&](const std::vector<std::string>& more) {
      all.insert(all.end(), more.begin(), more.end());
    };
    if (traits.uses != Uses::test) append(ScoreChoice::options());
    if (traits.uses != Uses::test) append({"max-parents"});
    if (traits.uses != Uses::score) append(TestChoice::options());
    if (traits.uses != Uses::score) append({"max-conditioning", "max-subsets"});
    append(own_options);
    return all;
  }
};

const std::vector<AlgorithmRow>& algorithm_table() {
  using enum Uses;
  static const std::vector<AlgorithmRow> table{
      {"hc", hill_climbing, {score}, "hill climbing", {"restarts", "perturb"}},
      {"tabu", tabu_search, {score}, "hill climbing with a tabu list", {"tabu", "max-tabu"}},
      {"ges",
       greedy_equivalence_search,
       {.uses = score, .equivalence = Equivalence::needed, .caches_gains = true},
       "greedy equivalence search"},
      {"boss",
       best_order_score_search,
       {.uses = score, .caches_gains = true},
       "best order score search",
       {"restarts", "perturb", "turns"}},
      {"gs", grow_shrink, {test}, "Grow-Shrink"},
      {"iamb", incremental_association, {test}, "incremental association"},
      {"inter-iamb", interleaved_incremental_association, {test}, "interleaved iamb"},
      {"pc-stable", pc_stable, {test}, "order-independent PC"},
      {"mmhc", max_min_hill_climbing, {both}, "max-min hill climbing"}};
  return table;
}

}  // namespace

std::shared_ptr<const Learner> make_built_in_learner(std::string_view spec) {
  const Spec parsed("learner", spec);
  const std::vector<AlgorithmRow>& table = algorithm_table();
  const auto row = std::ranges::find(table, parsed.name(), &AlgorithmRow::name);
  if (row == table.end()) {
    std::vector<std::string> names(table.size());
    std::ranges::transform(table, names.begin(), &AlgorithmRow::name);
    parsed.refuse(
        fmt::format("there is no such learner; use {} or exec:COMMAND", fmt::join(names, ", ")));
  }
  parsed.expect_only(row->options());
  return std::make_shared<BuiltInLearner>(parsed, row->configure(parsed), row->traits);
}

std::vector<LearnerDescription> describe_learners() {
  std::vector<LearnerDescription> descriptions;
  for (const AlgorithmRow& row : algorithm_table()) {
    descriptions.push_back({row.name, row.summary, row.options()});
  }
  return descriptions;
}

}  // namespace dagboot
