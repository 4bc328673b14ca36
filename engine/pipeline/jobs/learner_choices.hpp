#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "dagboot/engine/learner.hpp"

// What is settled about the learners once, before any work.

namespace dagboot {

/// Each as `Learner::adapted_to` has it. Throws InputError if there are none, or if one does not
/// suit the table.
Learners adapted_learners(const Learners& learners, const Table& table,
                          std::optional<std::size_t> hidden_factors = 0);

/// Lets adapted learners decide on curves and hidden factors, from all rows. The task may have
/// gaps.
Learners widened_learners(Learners learners, LearningTask all_rows, const Knowledge& knowledge);

/// `given`, or else the first that a learner names, or else the first learner.
std::shared_ptr<const Learner> imputer_for(const Learners& learners,
                                           std::shared_ptr<const Learner> given);

/// What a learner chose, and where its score may not suit the table or rows that repeat.
void add_learner_notices(const std::string& name, const LearnerTraits& traits, const Table& table,
                         bool rows_repeat, std::vector<std::string>& notices);

}  // namespace dagboot
