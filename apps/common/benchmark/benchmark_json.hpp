#pragma once

#include "apps/common/environment.hpp"
#include "apps/common/json/json.hpp"
#include "dagboot/engine/benchmark.hpp"

namespace dagboot {

/// What `dagboot benchmark --json` prints.
Json benchmark_json(const BenchmarkResult& result, const Environment& environment);

/// The value of its key "settings".
Json benchmark_settings_json(const BenchmarkSettings& settings);

/// One element of its key "results": flat, and without the time.
Json benchmark_trial_json(const BenchmarkSettings& settings, const BenchmarkEntry& entry,
                          std::size_t repeat);

}  // namespace dagboot
