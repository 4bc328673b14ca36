#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "dagboot/engine/constraints.hpp"
#include "dagboot/engine/dag.hpp"
#include "dagboot/engine/table.hpp"

namespace dagboot {

enum class BootstrapKind {
  /// Rows drawn with replacement.
  nonparametric,
  /// Rows drawn from a fitted network.
  parametric,
  /// Rows drawn without replacement.
  subsample,
};

/// The order in which learners get the variables.
enum class VariableOrder {
  /// Another in each replicate, whatever the order of the columns.
  random,
  file,
};

/// What a run really used. With its replicates, this determines the result.
struct RunSettings {
  /// Sorted by name. Every node of a result is a position in this list.
  std::vector<Variable> variables;
  /// Distinct names, in the order given.
  std::vector<std::string> learners;
  std::size_t replicates = 0;
  BootstrapKind bootstrap = BootstrapKind::nonparametric;
  /// The rows of a resample, or its subjects if `clustered`.
  std::size_t sample_size = 0;
  bool clustered = false;
  VariableOrder order = VariableOrder::random;
  std::uint64_t seed = 1;
  double threshold = 0.5;
  std::optional<std::size_t> draws;
  bool held_out = false;
  Knowledge knowledge;
  std::optional<std::vector<NamedArc>> truth;
  /// The learner behind the imputation; empty for data without gaps.
  std::optional<std::string> imputer;
  /// What all learners of a parametric run sample from: a learner's name, or "network" and a hash.
  std::optional<std::string> model;
  /// Of the table and its subjects. It depends on the columns' order only if the learners do.
  std::string data_hash;
  /// What the user should know about how the options were applied.
  std::vector<std::string> notices;
};

}  // namespace dagboot
