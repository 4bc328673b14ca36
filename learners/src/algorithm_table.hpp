#pragma once

#include <memory>
#include <string_view>

#include "dagboot/engine/learner.hpp"

namespace dagboot {

/// As `make_learner`, for all but `exec`.
std::shared_ptr<const Learner> make_built_in_learner(std::string_view spec);

}  // namespace dagboot
