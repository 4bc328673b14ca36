#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "learning/default_imputer.hpp"
#include "learning/spec.hpp"
#include "scores/scores.hpp"

namespace dagboot {

/// What `auto` sets in place of a score's own choices.
struct ScoreTuning {
  std::optional<double> per_parent = {};
  PriorShares shares = PriorShares::even;
};

/// All that a score is made from. The sample is of the task's data, and must outlive the score.
struct ScoreInput {
  const Sample& sample;
  const LearningTask& task;
  const Spec& spec;
  const ScoreTuning& tuning;
  /// Shared by all samples of a learner.
  const std::shared_ptr<TermTables>& term_tables;
};

/// The score allows for the clusters and gaps of the task.
using ScoreFactory = std::unique_ptr<Score>(const ScoreInput& input);

/// A score, and all that the rest of the library knows of it.
struct ScoreEntry {
  /// How graphs with the same independences score.
  enum class Equivalents { alike, nearly_alike, apart };

  std::string name;
  /// The kinds of data that it fits.
  std::vector<DataKind> kinds;
  ScoreFactory* make;
  /// The number that a spec may give it, if any.
  std::string_view option = {};
  Reads reads = Reads::values;
  Equivalents equivalents = Equivalents::alike;
  /// Gaps must be filled the way that the score looks at the data, or what the imputer cannot see
  /// comes out weakened, and its neighbours get a false edge.
  std::string_view imputer = default_imputer;
  OrderEffort order_effort = {};
  /// As in LearnerTraits.
  bool needs_distinct_rows = false;
  bool depends_on_units = false;
  bool follows_curves = false;
};

/// The first is the default.
const std::vector<ScoreEntry>& score_table();

}  // namespace dagboot
