#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "dagboot/engine/run_settings.hpp"

namespace dagboot {

/// The constraints of each learner of a run. They differ where only some learners let a
/// measurement point to a category.
class RunConstraints {
 public:
  /// Throws InputError as Constraints does.
  explicit RunConstraints(const RunSettings& settings) : types_(settings.learners.size()) {
    for (std::size_t learner = 0; learner < types_.size(); ++learner) {
      if (learner < settings.traits.size()) types_[learner] = settings.traits[learner].arc_types;
      std::optional<Constraints>& shared = types_[learner] == ArcTypes::any ? any_ : restricted_;
      if (!shared) shared.emplace(settings.variables, settings.knowledge, types_[learner]);
    }
  }

  const Constraints& of(std::size_t learner) const {
    return types_[learner] == ArcTypes::any ? *any_ : *restricted_;
  }
  /// A pair can vary in the run if it can for some learner.
  const Constraints& loosest() const { return any_ ? *any_ : *restricted_; }

 private:
  std::vector<ArcTypes> types_;
  std::optional<Constraints> restricted_;
  std::optional<Constraints> any_;
};

}  // namespace dagboot
