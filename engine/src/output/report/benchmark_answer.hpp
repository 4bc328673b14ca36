#pragma once

#include "dagboot/engine/benchmark.hpp"
#include "output/report/answer.hpp"

namespace dagboot {

/// Which learner is the most accurate, what more rows bring, and which varies least.
Answer answer_benchmark(const BenchmarkResult& result);

}  // namespace dagboot
