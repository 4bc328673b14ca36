#pragma once

#include "dagboot/engine/benchmark_result.hpp"
#include "dagboot/engine/printing.hpp"
#include "json/json.hpp"

namespace dagboot {

/// The value of a benchmark's key "settings".
Json benchmark_settings_json(const BenchmarkSettings& settings);

/// One element of its key "results": flat, and without the time.
Json benchmark_trial_json(const BenchmarkSettings& settings, const BenchmarkEntry& entry,
                          std::size_t repeat);

}  // namespace dagboot
