#pragma once

#include <set>
#include <span>
#include <string>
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
    no_lags,
    /// Neither clusters nor lags.
    plain_rows,
    lags,
    /// A learner that fits lines through the values. Only such a learner's edges are in doubt.
    lines,
  };
  /// The edges that it puts in doubt.
  enum class Doubts {
    none,
    at_its_columns,
    /// But not within one of its groups, if it has any.
    among_its_columns,
    /// An arrow from a later one of its groups to an earlier one.
    against_its_order,
  };
  /// Which of its columns are given by the others, so that their totals tell nothing.
  enum class Derives { nothing, its_first_column, its_columns };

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
  Derives derives = Derives::nothing;
  /// Whether it finds shapes, which a formula and the risk of `survival` have by construction.
  bool finds_shapes = false;
  /// Whether leaving one of its columns out would silence it and leave its cause, so that this is
  /// never suggested beside it.
  bool needs_its_columns = false;
};

/// In the order in which they are run and reported.
const std::vector<CheckKind>& check_table();

/// A kind that the table lacks, as from a later release's saved run, has no consequences.
const CheckKind& kind_of(const Check& check);

/// Throws InputError for a name that is no kind.
void require_check_kinds(std::span<const std::string> names);

/// The columns that these checks found to be given by others.
std::set<std::string> derived_columns(std::span<const Check> checks);

}  // namespace dagboot
