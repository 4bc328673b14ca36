#pragma once

#include <cstddef>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "dagboot/engine/dataset.hpp"
#include "dagboot/engine/learner.hpp"

namespace dagboot {

/// The reader's checks, and those of the table for learners with these traits.
std::vector<Check> run_checks(const Dataset& data, const std::vector<LearnerTraits>& learners,
                              const Knowledge& knowledge);
/// For any learner that assumes bell-shaped measurements.
std::vector<Check> run_checks(const Dataset& data);

/// Which of a learner's edges some checks put in doubt.
class EdgeDoubts {
 public:
  EdgeDoubts(std::span<const Check> checks, const LearnerTraits& learner);

  /// The kinds that doubt an edge between two columns, each once.
  std::vector<std::string> between(const std::string& first, const std::string& second) const;

 private:
  struct Doubt {
    std::string kind;
    /// How many ends of an edge must be among the columns.
    std::size_t ends;
    std::set<std::string> columns;
  };

  std::vector<Doubt> doubts_;
};

/// Whether one of the checks found that the rows are not independent.
bool are_rows_tied(std::span<const Check> checks);

}  // namespace dagboot
