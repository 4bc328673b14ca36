#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "scores/score_table.hpp"

namespace dagboot {

/// Whether an algorithm needs equivalent graphs to score alike, or nearly so.
enum class Equivalence { optional, needed };

/// The score that a learner's spec asks for.
class ScoreChoice {
 public:
  static std::vector<std::string> options() { return {"score", "iss", "penalty"}; }

  /// Throws InputError for a bad option.
  explicit ScoreChoice(Spec spec, Equivalence equivalence = Equivalence::optional);

  /// Whether the spec leaves the score to the data. It has no entry until `settle` gives it one.
  bool is_auto() const { return is_auto_; }
  /// Takes the first of the named scores that suits the algorithm.
  void settle(const std::vector<std::string_view>& preferred, ScoreTuning tuning);
  /// No curve scores the same both ways round.
  bool can_follow_curves() const { return equivalence_ == Equivalence::optional; }
  const ScoreEntry& entry() const { return *entry_; }

  /// Throws InputError unless the score fits such data.
  void check(DataKind kind) const;
  /// It allows for the clusters and gaps of the task that the sample is of.
  std::unique_ptr<Score> make(const Sample& sample, const LearningTask& task = {}) const;

 private:
  bool suits_algorithm(const ScoreEntry& score) const;

  Spec spec_;
  Equivalence equivalence_;
  bool is_auto_ = false;
  const ScoreEntry* entry_ = nullptr;
  ScoreTuning tuning_;
  std::shared_ptr<TermTables> term_tables_ = std::make_shared<TermTables>();
};

}  // namespace dagboot
