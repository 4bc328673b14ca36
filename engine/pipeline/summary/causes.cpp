#include "summary/causes.hpp"

#include <algorithm>
#include <functional>

#include <oneapi/tbb/parallel_for.h>

#include "effects/fitted_graph.hpp"
#include "graph/ancestral_graph.hpp"
#include "summary/advice.hpp"
#include "summary/known_order.hpp"

namespace dagboot {
namespace {

// As for an arrow, but of all replicates, since a claim of a cause needs its edge too.
constexpr double agreed_cause = 0.75;
// They tell that share to within ±0.06.
constexpr std::size_t most_asked_replicates = 200;

// Equivalent graphs patch one hidden cause with different triangles. So a side that only the
// replicate has counts as separated, by what separates its ends in the network.
AncestralGraph::Separations with_patches_of(const Dag& replicate, const Dag& network,
                                            AncestralGraph::Separations separations) {
  const std::vector<Node>& order = network.topological_order();
  for (const Arc arc : replicate.arcs()) {
    const auto is_corner = [&](Node node) { return replicate.adjacent(node, arc.from); };
    if (network.adjacent(arc.from, arc.to) ||
        std::ranges::none_of(replicate.parents(arc.to), is_corner))
      continue;
    const Node later =
        std::ranges::find(order, arc.from) > std::ranges::find(order, arc.to) ? arc.from : arc.to;
    separations[{std::min(arc.from, arc.to), std::max(arc.from, arc.to)}] = network.parents(later);
  }
  return separations;
}

Cause cause_in(const AncestralGraph& graph, const GradedEdge& edge) {
  if (graph.has_arrow(edge.from, edge.to) && graph.has_arrow(edge.to, edge.from))
    return Cause::hidden;
  return edge.directed && graph.leads_to(edge.from, edge.to) ? Cause::shown : Cause::open;
}

}  // namespace

// A replicate keeps only its DAG, so the sets that separate the ends of an edge are those of all
// rows.
void find_causes(std::span<GradedEdge> network, const LearnerResult& learner,
                 const RunSettings& settings) {
  if (!learner.fit->has_tried_rivals) return;
  AncestralGraph::Separations separations;
  for (const auto& [pair, edge] : learner.fit->edges) {
    if (edge.rival.kind == Rival::Kind::separated) separations[pair] = edge.rival.separators;
  }
  const std::function<bool(Node, Node)> known_order = KnownOrder(settings);
  const AncestralGraph whole(learner.fit->network.dag(), separations, known_order);
  std::vector<std::vector<Cause>> by_replicate(
      std::min(learner.replicates.size(), most_asked_replicates));
  tbb::parallel_for(std::size_t{0}, by_replicate.size(), [&](std::size_t replicate) {
    const Dag dag(settings.variables.size(), learner.replicates[replicate].arcs);
    const AncestralGraph own(dag, with_patches_of(dag, learner.fit->network.dag(), separations),
                             known_order);
    for (const GradedEdge& edge : network) by_replicate[replicate].push_back(cause_in(own, edge));
  });
  for (std::size_t place = 0; place < network.size(); ++place) {
    const Cause cause = cause_in(whole, network[place]);
    const auto agreeing = std::ranges::count(
        by_replicate, cause, [&](const std::vector<Cause>& causes) { return causes[place]; });
    // An edge that may not be there shows no cause, but its rival may be the very hidden cause.
    const std::size_t allowed_doubts =
        cause == Cause::hidden && !network[place].rival.empty() ? 1 : 0;
    // An arrow into someone's age shows only that the model's assumptions fail there.
    if (cause == Cause::shown && names_a_fixed_trait(settings.variables[network[place].to].name))
      continue;
    if (agreeing >= agreed_cause * by_replicate.size() &&
        network[place].doubts.size() <= allowed_doubts)
      network[place].cause = cause;
  }
}

const char* name_of(Cause cause) {
  if (cause == Cause::open) return "open";
  return cause == Cause::shown ? "shown" : "hidden";
}

}  // namespace dagboot
