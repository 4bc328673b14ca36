#pragma once

#include "dagboot/engine/options.hpp"

namespace dagboot {

/// All that `make_learner` knows.
LearnerCatalog learner_catalog();

/// A request for our learners. With `Task::analyze` alone, the defaults of `dagboot analyze`:
///
///     const Request request = make_request(Task::analyze);
///     const Dataset data = read_dataset("data.csv", request.reading);
///     const BootstrapResult result = run(data, request.learners, request.run);
inline Request make_request(Task task, const OptionValues& values = {}) {
  return make_request(task, values, learner_catalog());
}

}  // namespace dagboot
