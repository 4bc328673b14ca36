#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "algorithms/algorithms.hpp"
#include "choice/score_plan.hpp"
#include "dagboot/engine/learner.hpp"
#include "dagboot/learners/learners.hpp"
#include "independence/tests.hpp"
#include "learning/caching_learner.hpp"
#include "learning/widening_learner.hpp"
#include "scores/score_choice.hpp"
#include "wider/hidden_factors.hpp"
#include "wider/widening.hpp"

namespace dagboot {

enum class Uses { score, test, both };

struct AlgorithmTraits {
  Uses uses;
  Equivalence equivalence = Equivalence::optional;
  /// Whether it keeps a GainCache, which a run's memory must allow for.
  bool caches_gains = false;
};

/// Joins an algorithm to the score and the test that its spec asks for.
class BuiltInLearner final : public Learner, public CachingLearner, public WideningLearner {
 public:
  BuiltInLearner(const Spec& spec, Algorithm algorithm, AlgorithmTraits traits);

  std::string name() const override { return name_; }
  void check(const std::vector<Variable>& variables) const override;
  std::shared_ptr<const Learner> imputer() const override;

  LearnedGraph learn(const LearningTask& task) const override;
  std::shared_ptr<const Learner> adapted_to(const Table& data) const override;
  LearnerTraits traits(const std::vector<Variable>& variables) const override;
  double cache_bytes(std::size_t variables) const override;

  std::shared_ptr<const Learner> with_factors(std::optional<std::size_t> count) const override;
  bool has_widening_to_decide() const override;
  std::shared_ptr<const Learner> widened_for(const LearningTask& all_rows) const override;

 private:
  std::shared_ptr<const LearnedDetails> details_of(const Dag& dag, const Table& data,
                                                   const Score* score, FittedFactors factors) const;
  bool lacks_plan() const { return score_ && score_->is_auto() && !plan_; }
  /// Of the score, or of the test if there is none.
  Reads reads() const;
  /// Otherwise the test shares the score's sample, and is the default for that.
  bool test_needs_own_sample() const;
  ArcTypes arc_types() const;
  /// Given the task's cycles, if it is of ranks.
  std::unique_ptr<Sample> main_sample(const LearningTask& task) const;

  std::string name_;
  Algorithm algorithm_;
  bool caches_gains_;
  std::optional<std::size_t> most_parents_;
  std::optional<std::size_t> largest_conditioning_set_;
  std::optional<std::size_t> most_subsets_;
  std::optional<ScoreChoice> score_;
  std::optional<TestChoice> test_;
  std::shared_ptr<const ScorePlan> plan_;
  /// Empty for as many as the data shows.
  std::optional<std::size_t> wanted_factors_ = 0;
  /// Null until all rows have been looked at.
  std::shared_ptr<const Widening> widening_;
};

}  // namespace dagboot
