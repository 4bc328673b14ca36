#pragma once

#include "dagboot/engine/result.hpp"
#include "dagboot/stats/error.hpp"
#include "json/json.hpp"

namespace dagboot {

/// [[from, to, strength, lower, upper, direction, directed]], strongest first. A large run's tens
/// of thousands of rare edges are cut off.
Json edge_list_data(const LearnerResult& learner);

/// [[from, to, strength, chance, directed, verdict, reservation]], or null without a network.
Json graded_edge_data(const BootstrapResult& result, const LearnerResult& learner);

/// {"width", "height", "nodes": [[x, y, width, label]], "routes": {"from to":
/// [[x, y]]}}, or else {"problem"}.
Json layout_data(const BootstrapResult& result, const LearnerResult& learner,
                 const StopCheck& should_stop);

}  // namespace dagboot
