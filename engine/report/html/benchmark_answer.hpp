#pragma once

#include "dagboot/engine/benchmark_result.hpp"
#include "html/answer.hpp"

namespace dagboot {

/// Which learner is the most accurate, what more rows bring, and which varies least.
Answer answer_benchmark(const BenchmarkResult& result);

}  // namespace dagboot
