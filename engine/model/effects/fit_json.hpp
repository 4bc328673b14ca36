#pragma once

#include "effects/fitted_graph.hpp"
#include "json/json.hpp"

namespace dagboot {

/// {"sign", "size", "lower", "upper", "within_subjects", "shape", "depends_on"}
Json effect_json(const Effect& effect);
/// [{"among", "heights"}]
Json curves_json(const Effect& effect);
const char* shape_name(Effect::Shape shape);
const char* rival_name(Rival::Kind kind);
const char* sign_name(Effect::Sign sign);

/// As the log keeps it.
Json fit_json(const FittedGraph& fit);
/// Throws a std::exception unless it is the fit of these arcs among these variables.
FittedGraph fit_from(const Json& json, const std::vector<Variable>& variables,
                     const std::vector<Arc>& arcs);

}  // namespace dagboot
