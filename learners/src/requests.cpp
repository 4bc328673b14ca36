#include "dagboot/learners/requests.hpp"

#include "dagboot/learners/learners.hpp"

namespace dagboot {

LearnerCatalog learner_catalog() {
  LearnerCatalog catalog{.names = {"exec"}, .make = make_learner};
  for (const LearnerDescription& learner : describe_learners())
    catalog.names.push_back(learner.name);
  return catalog;
}

}  // namespace dagboot
