#pragma once

#include <string_view>
#include <vector>

#include "dagboot/stats/variability.hpp"
#include "moments/moments.hpp"

namespace dagboot {

struct TestBattery {
  std::vector<TestResult> total;
  std::vector<TestResult> generalized;
  std::vector<TestResult> frobenius;
};

/// Every test of every measure. One that does not apply is there too, empty but for its note.
/// `caveat` is added to the notes of the others.
TestBattery run_test_battery(const Moments& moments, const VariabilityOptions& options,
                             std::string_view caveat = {});

}  // namespace dagboot
