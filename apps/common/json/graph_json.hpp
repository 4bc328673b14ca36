#pragma once

#include <span>
#include <vector>

#include "apps/common/json/json.hpp"
#include "dagboot/engine/constraints.hpp"
#include "dagboot/engine/dag.hpp"
#include "dagboot/engine/result.hpp"

namespace dagboot {

/// [{"from", "to"}]
Json arcs_json(std::span<const NamedArc> arcs);
Json arcs_json(const std::vector<Variable>& variables, std::span<const Arc> arcs);
/// [{"from", "to", "directed"}]
Json edges_json(const std::vector<Variable>& variables, std::span<const Edge> edges);

Json knowledge_json(const Knowledge& knowledge);
Json accuracy_json(const Accuracy& accuracy);
/// {"mean", "lower", "upper"}, or null.
Json estimate_json(const std::optional<Estimate>& estimate);

}  // namespace dagboot
