#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runs/saved_run.hpp"

// Corrections change what a replicate of some runs is. A log names those that it was learned with,
// so that old and new replicates are never mixed without a word.

namespace dagboot {

struct Correction {
  /// As logs have it, so it never changes.
  const char* name;
  /// Completes "dagboot has since corrected ...".
  const char* subject;
  /// If not, only a figure beside the graphs changed, and a run may go on with a notice.
  bool changes_graphs;
  bool (*touches)(const RunSettings&);
};

/// The names of those that touch such a run.
std::vector<std::string> corrections_for(const RunSettings& settings);

/// One that only one of the two runs was learned with; preferably one that changes graphs.
std::optional<Correction> correction_between(const RunHeader& first, const RunHeader& second);

/// Whether only the second was learned with curves and hidden factors on offer.
bool predates_wider_model(const RunHeader& first, const RunHeader& second);

}  // namespace dagboot
