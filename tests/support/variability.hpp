#pragma once

#include <stdexcept>
#include <string>

#include "dagboot/stats/variability.hpp"

namespace dagboot::testing {

inline const TestResult& test_of(const Measure& measure, const std::string& key) {
  for (const TestResult& test : measure.tests) {
    if (test.key == key) return test;
  }
  throw std::out_of_range("there is no test " + key);
}

/// The p-value of a test, or −1 where it has none.
inline double p_of(const Measure& measure, const std::string& key) {
  return test_of(measure, key).p.value_or(-1);
}

}  // namespace dagboot::testing
