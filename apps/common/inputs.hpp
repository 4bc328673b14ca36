#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "dagboot/engine/bootstrap.hpp"

namespace dagboot {

/// hc and gs if there are no specs.
Learners make_learners(const std::vector<std::string>& specs);

/// The learner that fills gaps, which is the same whatever learners a run compares.
std::shared_ptr<const Learner> make_imputer();

/// The arcs of a network (see `load_network`) or of a CSV file `from,to`.
std::vector<NamedArc> read_truth(const std::string& source, std::uint64_t seed);

/// Sets the model of a parametric run from a network (see `load_network`) or a learner's spec.
void set_model(BootstrapOptions& options, const std::string& source);

}  // namespace dagboot
