#pragma once

#include <span>
#include <vector>

#include "dagboot/engine/constraints.hpp"
#include "dagboot/engine/dag.hpp"
#include "dagboot/engine/result.hpp"
#include "json/json.hpp"

namespace dagboot {

Json names_json(const std::vector<Variable>& variables, std::span<const Node> nodes);
/// [{"from", "to"}]
Json arcs_json(std::span<const NamedArc> arcs);
Json arcs_json(const std::vector<Variable>& variables, std::span<const Arc> arcs);
/// [{"from", "to", "directed"}]
Json edges_json(const std::vector<Variable>& variables, std::span<const Edge> edges);

Json checks_json(std::span<const Check> checks);
Json accuracy_json(const Accuracy& accuracy);
/// {"mean", "lower", "upper"}, or null.
Json estimate_json(const std::optional<Estimate>& estimate);

}  // namespace dagboot
