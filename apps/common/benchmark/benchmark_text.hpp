#pragma once

#include <string>

#include "dagboot/engine/benchmark.hpp"

namespace dagboot {

/// The answer in a sentence or two: which learner did best, and whether that is clear.
std::string benchmark_verdict(const BenchmarkResult& result);

/// The summary of the command `benchmark`.
std::string benchmark_text(const BenchmarkResult& result);

}  // namespace dagboot
