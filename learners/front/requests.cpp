#include "dagboot/learners/requests.hpp"

#include "algorithm_table.hpp"
#include "dagboot/learners/learners.hpp"
#include "external/command_learner.hpp"

namespace dagboot {

std::shared_ptr<const Learner> make_learner(std::string_view spec) {
  const bool is_command = spec == "exec" || spec.starts_with("exec:") || spec.starts_with("exec,");
  return is_command ? make_command_learner(spec) : make_built_in_learner(spec);
}

LearnerCatalog learner_catalog() {
  LearnerCatalog catalog{.names = {"exec"}, .make = make_learner};
  for (const LearnerDescription& learner : describe_learners())
    catalog.names.push_back(learner.name);
  return catalog;
}

}  // namespace dagboot
