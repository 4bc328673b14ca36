#pragma once

#include "apps/report/answer.hpp"
#include "dagboot/engine/benchmark.hpp"

namespace dagboot {

/// Which learner is the most accurate, what more rows bring, and which varies least.
Answer answer_benchmark(const BenchmarkResult& result);

}  // namespace dagboot
