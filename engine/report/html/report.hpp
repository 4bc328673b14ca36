#pragma once

#include <string>

#include "dagboot/engine/benchmark_result.hpp"
#include "dagboot/engine/printing.hpp"
#include "dagboot/engine/result.hpp"
#include "dagboot/stats/error.hpp"
#include "json/json.hpp"

namespace dagboot {

/// One self-contained HTML page. `json` is from `run_json`, and holds the command that reproduces
/// the run. Runs Graphviz; where that fails, the page says so in place of the network.
std::string render_run_report(const BootstrapResult& result, const Json& json,
                              const StopCheck& should_stop = {});

/// The sentences that the page opens with, as a piece of HTML.
std::string render_run_answer(const BootstrapResult& result, Spelling spelling);

/// The same two for groups. `json` is the whole document.
std::string render_groups_report(const GroupsResult& result, const Json& json,
                                 const StopCheck& should_stop = {});
std::string render_groups_answer(const GroupsResult& result, Spelling spelling);

/// A page for a benchmark.
std::string render_benchmark_report(const BenchmarkResult& result, const Environment& environment);

}  // namespace dagboot
