#pragma once

#include <pybind11/pybind11.h>

#include "apps/python/native/keywords.hpp"
#include "dagboot/engine/constraints.hpp"
#include "dagboot/engine/learner.hpp"

namespace dagboot::python {

/// Each is a spec, or (name, function). The function takes columns and a seed, and returns pairs of
/// names.
Learners learners_from(const py::list& learners);

/// From "require", "forbid" and "tiers", each a path or the thing itself.
Knowledge knowledge_from(const Keywords& keywords);

/// Empty if the argument is absent. Must not be a path.
std::optional<std::vector<NamedArc>> listed_arcs(const Keywords& keywords, const char* name);

}  // namespace dagboot::python
