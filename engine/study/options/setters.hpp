#pragma once

#include "options/values.hpp"

// The options whose values take more than parsing: they name a file or a learner, or have a syntax.

namespace dagboot {

void set_separator(const Given& given, Request& request);
void set_decimal_mark(const Given& given, Request& request);
void set_learners(const Given& given, Request& request);
void set_hidden_factors(const Given& given, Request& request);
void set_model(const Given& given, Request& request);
void set_required_arcs(const Given& given, Request& request);
void set_forbidden_arcs(const Given& given, Request& request);
void set_tiers(const Given& given, Request& request);
void set_fixed_columns(const Given& given, Request& request);
void set_truth(const Given& given, Request& request);
void set_picked_edges(const Given& given, Request& request);
void set_outcome(const Given& given, Request& request);
void set_cause(const Given& given, Request& request);
/// After `set_cause`.
void set_affected(const Given& given, Request& request);
void set_grouping(const Given& given, Request& request);
void set_shard(const Given& given, Request& request);

}  // namespace dagboot
