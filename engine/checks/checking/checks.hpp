#pragma once

#include <cstddef>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "checking/check_table.hpp"
#include "dagboot/engine/dataset.hpp"
#include "dagboot/engine/learner.hpp"

namespace dagboot {

/// The reader's checks, and those of the table for learners with these traits. A kind that is
/// `ignored` keeps no other from being tried.
std::vector<Check> run_checks(const Dataset& data, const std::vector<LearnerTraits>& learners,
                              const Knowledge& knowledge,
                              std::span<const std::string> ignored = {});
/// For any learner that assumes bell-shaped measurements.
std::vector<Check> run_checks(const Dataset& data);

/// Which of a learner's edges some checks put in doubt.
class EdgeDoubts {
 public:
  EdgeDoubts(std::span<const Check> checks, const LearnerTraits& learner,
             std::span<const std::string> ignored = {});

  /// The kinds that doubt an edge between two columns, each once. If it is an arrow, it points
  /// from the first.
  std::vector<std::string> between(const std::string& first, const std::string& second,
                                   bool is_arrow = false) const;

 private:
  struct Doubt {
    std::string kind;
    CheckKind::Doubts edges;
    /// By column. Without groups, each is its own.
    std::map<std::string, std::size_t> groups;

    bool covers(const std::string& first, const std::string& second, bool is_arrow) const;
  };

  std::vector<Doubt> doubts_;
};

/// The advice of all checks that are not ignored, each once, without what would only hide another.
std::vector<Advice> joint_advice(std::span<const Check> checks,
                                 std::span<const std::string> ignored);

/// Whether one of the checks found that the rows are not independent.
bool are_rows_tied(std::span<const Check> checks);

/// Whether it tells of something true by construction that the options have dealt with.
bool is_set_aside(const Check& check);

}  // namespace dagboot
