#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "dagboot/engine/learner.hpp"

namespace dagboot {

/// The learner that a spec such as "hc" or "gs:test=x2,alpha=0.01" names. Throws InputError.
std::shared_ptr<const Learner> make_learner(std::string_view spec);

struct LearnerDescription {
  std::string name;
  std::string summary;
  std::vector<std::string> options;
};

std::vector<LearnerDescription> describe_learners();

/// The kernels in use: "avx512-vpopcnt", "avx512", "avx2" or "portable". The environment variable
/// DAGBOOT_SIMD names the widest that may be chosen. Throws InputError for any other value.
std::string instruction_set();

}  // namespace dagboot
