#include "effects/outcome_links.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include <oneapi/tbb/parallel_for.h>

#include "graph/node_set.hpp"
#include "intervals.hpp"

namespace dagboot {
namespace {

// A link that lies this many standard errors beyond the bound is found four times in five.
constexpr double deviate_of_power = 0.8416;

// The node and all that the arcs lead to from it, ascending.
std::vector<Node> reached_from(Node start, std::span<const Arc> arcs) {
  std::vector<Node> reached{start};
  for (bool grew = true; std::exchange(grew, false);) {
    for (const Arc arc : arcs) {
      if (!contains(reached, arc.from) || contains(reached, arc.to)) continue;
      insert_sorted(reached, arc.to);
      grew = true;
    }
  }
  return reached;
}

// The outcome with the parts of its formula, and all that is computed from those.
std::pair<std::vector<Node>, std::vector<Node>> parts_and_tied(const EffectData& data) {
  std::vector<Arc> backwards(data.formulas.size());
  std::ranges::transform(data.formulas, backwards.begin(), &Arc::reversed);
  const std::vector<Node> parts = reached_from(*data.outcome, backwards);
  std::vector<Node> tied;
  for (const Node part : parts) tied = union_of(tied, reached_from(part, data.formulas));
  return {parts, tied};
}

// Sorts them by p.
void adjust_by_holm(std::vector<Outcome::Link>& links) {
  std::ranges::stable_sort(links, {}, &Outcome::Link::p);
  double highest = 0;
  for (std::size_t rank = 0; rank < links.size(); ++rank) {
    highest = std::max(highest, static_cast<double>(links.size() - rank) * links[rank].p);
    links[rank].p_adjusted = std::min(1.0, highest);
  }
}

double smallest_detectable_among(std::vector<double> independent_rows) {
  if (independent_rows.empty()) return 1;
  const auto middle = independent_rows.begin() + std::ssize(independent_rows) / 2;
  std::ranges::nth_element(independent_rows, middle);
  const double bound =
      two_sided_deviate(level_of_a_link / static_cast<double>(independent_rows.size()));
  return rounded_size(std::tanh((bound + deviate_of_power) / std::sqrt(std::max(1.0, *middle))));
}

}  // namespace

Outcome find_outcome_links(const EffectData& data, const Dag& dag, const LinkMeter& meter,
                           std::span<const ArcEffect> arc_effects, const StopCheck& should_stop) {
  const Node outcome = *data.outcome;
  const std::vector<Arc> arcs = dag.arcs();
  const auto [parts, tied] = parts_and_tied(data);
  std::vector<Node> parents;
  for (const Node part : parts) parents = union_of(parents, dag.parents(part));
  // Which end of an open edge is the parent depends only on where the search ended.
  for (const Edge& edge : data.equivalence_class) {
    if (!edge.directed && (contains(parts, edge.from) || contains(parts, edge.to)))
      parents = union_of(parents, with_node(std::array{edge.from}, edge.to));
  }
  std::erase_if(parents, [&tied = tied](Node node) { return contains(tied, node); });

  std::vector<Outcome::Link> links;
  for (Node node = 0; node < dag.size(); ++node) {
    if (!contains(tied, node)) links.push_back({node});
  }
  std::vector<double> independent_rows(links.size());
  tbb::parallel_for(std::size_t{0}, links.size(), [&](std::size_t place) {
    throw_if_stopped(should_stop);
    Outcome::Link& link = links[place];
    const bool is_fixed = contains(data.fixed, link.variable);
    link.held_fixed = without_node(is_fixed ? data.fixed : parents, link.variable);
    if (is_fixed) {
      const std::vector<Node> affected = reached_from(link.variable, arcs);
      std::erase_if(link.held_fixed,
                    [&](Node node) { return node == outcome || contains(affected, node); });
    }
    // The curves of a computed outcome are those of its formula.
    const bool has_terms = !is_fixed && std::ranges::count(data.formulas, outcome, &Arc::to) == 0;
    const MeasuredLink measured =
        meter.measure({link.variable, outcome}, link.held_fixed,
                      has_terms ? LinkMeter::Terms::of_the_others : LinkMeter::Terms::none);
    link.effect = measured.effect;
    link.p = measured.p;
    independent_rows[place] = measured.freedom / measured.inflation;
    if (is_fixed || !dag.adjacent(link.variable, outcome)) return;
    const Arc arc = dag.has_arc(link.variable, outcome) ? Arc{link.variable, outcome}
                                                        : Arc{outcome, link.variable};
    const ArcEffect& own = arc_effects[std::ranges::lower_bound(arcs, arc) - arcs.begin()];
    link = {
        .variable = link.variable, .effect = own.effect, .p = own.p, .held_fixed = own.held_fixed};
  });

  adjust_by_holm(links);
  std::erase_if(links, [&](const Outcome::Link& link) {
    return link.p_adjusted >= level_of_a_link && !contains(data.fixed, link.variable) &&
           !dag.adjacent(link.variable, outcome);
  });
  std::stable_partition(links.begin(), links.end(), [&](const Outcome::Link& link) {
    return contains(data.fixed, link.variable);
  });
  return {outcome, std::move(links), independent_rows.size(),
          smallest_detectable_among(independent_rows)};
}

}  // namespace dagboot
