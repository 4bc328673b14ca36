#pragma once

#include <string_view>

namespace dagboot {

/// The spec of the learner that fills gaps, which is the same whatever learners a run compares.
inline constexpr std::string_view default_imputer = "hc";

}  // namespace dagboot
