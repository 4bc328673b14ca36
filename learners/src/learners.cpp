#include "dagboot/learners/learners.hpp"

#include "engine/src/external/command_learner.hpp"
#include "engine/src/text/spec.hpp"

namespace dagboot {

std::shared_ptr<const Learner> make_learner(std::string_view spec) {
  if (spec.starts_with("exec:") || spec.starts_with("exec,")) return make_command_learner(spec);
  Spec("learner", spec).refuse("there is no such learner; use exec:COMMAND");
}

std::vector<LearnerDescription> describe_learners() { return {}; }

std::string instruction_set() { return "portable"; }

}  // namespace dagboot
