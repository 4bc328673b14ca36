#include "learning/foreign_learner.hpp"

#include <fmt/format.h>

#include "graph/ordering.hpp"
#include "text/names.hpp"

namespace dagboot {

Dag dag_of_named_arcs(const std::vector<NamedArc>& arcs, const std::vector<Variable>& variables,
                      std::string_view place) {
  const NameIndex names(variables);
  std::vector<Arc> found;
  found.reserve(arcs.size());
  for (const NamedArc& arc : arcs) found.push_back(names.at(arc, place));
  if (const auto cycle = describe_cycle(variables, found)) {
    throw InputError(fmt::format("{} has the cycle {}; give the arcs of a DAG", place, *cycle));
  }
  return Dag(variables.size(), found);
}

}  // namespace dagboot
