#pragma once

#include <string_view>
#include <vector>

#include "dagboot/engine/check.hpp"

namespace dagboot {

struct CheckInput;
struct Finding;

/// A kind of check, and all that follows from it.
struct CheckKind {
  /// Where it runs.
  enum class Needs {
    nothing,
    no_clusters,
    /// Neither clusters nor lags.
    plain_rows,
    lags,
    /// A learner that fits lines through the values. Only such a learner's edges are in doubt.
    lines,
  };
  /// The edges that it puts in doubt.
  enum class Doubts { none, at_its_columns, among_its_columns };

  std::string_view name;
  /// The first that finds anything speaks for the kind. None for a check that the reader makes,
  /// since it must see the cells before their gaps are treated.
  std::vector<std::vector<Finding> (*)(const CheckInput&)> finders = {};
  Needs needs = Needs::nothing;
  Doubts doubts = Doubts::none;
  /// Later kinds that are not tried once it fires, since they would only find its symptoms.
  std::vector<std::string_view> overrides = {};
  /// The options that its messages advise.
  std::vector<std::string_view> mended_by = {};
  /// Whether it means that the rows are not independent, as the shuffled copies take them to be.
  bool ties_rows = false;
};

/// In the order in which they are run and reported.
const std::vector<CheckKind>& check_table();

/// A kind that the table lacks, as from a later release's saved run, has no consequences.
const CheckKind& kind_of(const Check& check);

}  // namespace dagboot
