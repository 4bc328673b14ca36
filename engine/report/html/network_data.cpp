#include "html/network_data.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>
#include <string_view>

#include "effects/fit_json.hpp"
#include "graph/equivalence.hpp"
#include "html/graph_layout.hpp"
#include "html/page.hpp"
#include "html/stress_layout.hpp"
#include "prose/doubt.hpp"
#include "prose/effect_text.hpp"
#include "prose/network_text.hpp"
#include "summary/causes.hpp"
#include "summary/run_constraints.hpp"
#include "summary/strengths.hpp"
#include "summary/verdicts.hpp"
#include "text/layout.hpp"
#include "text/short_names.hpp"

namespace dagboot {
namespace {

std::size_t listed_edge_count(const LearnerResult& learner) {
  return std::min(learner.edges.size(), std::max<std::size_t>(5000, 2 * learner.consensus.size()));
}

// In pixels at the page's font size. The page shrinks a label that turns out wider.
double node_box_width(std::string_view label) {
  double width = 16;
  for (const unsigned char byte : label) {
    const bool continues_letter = byte >= 0x80 && byte < 0xC0;
    if (!continues_letter) width += byte >= 0xE0 ? 13 : (byte >= 'A' && byte <= 'Z' ? 9 : 7);
  }
  return std::max(std::round(width), 32.0);
}

std::pair<std::vector<std::string>, std::vector<double>> boxes_of(
    const std::vector<Variable>& variables) {
  std::vector<std::string> labels;
  std::vector<double> widths;
  for (Node node = 0; node < variables.size(); ++node) {
    labels.push_back(short_name(variables, node, 24));
    widths.push_back(node_box_width(labels.back()));
  }
  return {labels, widths};
}

// The edges that shape the layout: the network or else the consensus, and then those that join its
// pieces, so that the edges that the slider adds first are short.
std::vector<Arc> edges_to_lay_out(const LearnerResult& learner, std::size_t nodes) {
  std::vector<std::size_t> pieces(nodes);
  std::iota(pieces.begin(), pieces.end(), 0);
  std::vector<Arc> arcs;
  const auto add = [&](Node from, Node to) {
    arcs.push_back({from, to});
    const std::size_t first = pieces[from];
    const std::size_t second = pieces[to];
    if (first != second) std::ranges::replace(pieces, first, second);
  };
  if (learner.network) {
    for (const GradedEdge& edge : *learner.network) add(edge.from, edge.to);
  }
  const std::size_t certain = learner.network ? 0 : learner.consensus.size();
  for (std::size_t rank = 0; rank < listed_edge_count(learner); ++rank) {
    const EdgeStrength& edge = learner.edges[rank];
    const bool joins = pieces[edge.from] != pieces[edge.to] && edge.strength > settled_share;
    if (rank < certain || joins) add(edge.from, edge.to);
  }
  return arcs;
}

Json point_data(const LayoutPoint& point) {
  return Json::array({to_decimals(point.x, 1), to_decimals(point.y, 1)});
}

// Of the ascending `shown` nodes, among which are the ends of all arcs.
Json layout_of(const std::vector<std::string>& labels, const std::vector<double>& all_widths,
               const std::vector<Node>& shown, const std::vector<Arc>& arcs,
               const StopCheck& should_stop) {
  std::vector<double> widths(shown.size());
  std::ranges::transform(shown, widths.begin(), [&](Node node) { return all_widths[node]; });
  const auto place = [&](Node node) -> Node {
    return std::ranges::lower_bound(shown, node) - shown.begin();
  };
  std::vector<Arc> placed(arcs.size());
  std::ranges::transform(arcs, placed.begin(), [&](const Arc& arc) {
    return Arc{place(arc.from), place(arc.to)};
  });
  GraphLayout layout = lay_out_with_graphviz(widths, placed, should_stop);
  if (!layout.problem.empty()) layout = lay_out_by_stress(widths, placed, should_stop);
  if (!layout.problem.empty()) return {{"problem", layout.problem}};
  Json nodes(labels.size(), Json());
  for (std::size_t i = 0; i < shown.size(); ++i) {
    Json& node = nodes[shown[i]] = point_data(layout.centres[i]);
    node.push_back(widths[i]);
    node.push_back(labels[shown[i]]);
  }
  Json routes = Json::object();
  for (std::size_t i = 0; i < layout.routes.size(); ++i) {
    if (layout.routes[i].empty()) continue;
    routes[std::to_string(arcs[i].from) + ' ' + std::to_string(arcs[i].to)] =
        json_array(layout.routes[i], point_data);
  }
  return {{"width", std::ceil(layout.size.x)},
          {"height", std::ceil(layout.size.y)},
          {"nodes", std::move(nodes)},
          {"routes", std::move(routes)}};
}

}  // namespace

Json edge_list_data(const LearnerResult& learner) {
  const std::set<Arc> unoriented(learner.left_unoriented.begin(), learner.left_unoriented.end());
  const auto listed = std::span(learner.edges).first(listed_edge_count(learner));
  return json_array(listed, [&](const EdgeStrength& edge) {
    const bool directed =
        edge.direction >= clear_direction && !unoriented.contains({edge.from, edge.to});
    return Json::array({edge.from, edge.to, edge.strength, to_decimals(edge.lower, 4),
                        to_decimals(edge.upper, 4), to_decimals(edge.direction, 4), directed});
  });
}

Json graded_edge_data(const BootstrapResult& result, const LearnerResult& learner) {
  if (!learner.network) return {};
  return json_array(*learner.network, [&](const GradedEdge& edge) {
    Json effect = effect_json(edge.effect);
    effect["words"] = effect_words(result.settings.variables, edge, 40);
    effect["along"] = edge.effect.along;
    effect["curves"] = curves_json(edge.effect);
    return Json::array({edge.from, edge.to, edge.strength, or_null(edge.chance), edge.directed,
                        name_of(edge.verdict), reservation_text(edge, result), std::move(effect),
                        learner.fit->between(edge.from, edge.to).counts, name_of(edge.cause)});
  });
}

Json axes_data(const BootstrapResult& result, const LearnerResult& learner) {
  Json axes = Json::array();
  for (Node node = 0; learner.fit && node < learner.fit->bins.size(); ++node) {
    const Bins& bins = learner.fit->bins[node];
    const auto label = [&](Level level) {
      return level == gap_level ? "(others)" : result.settings.variables[node].levels[level];
    };
    axes.push_back(bins.levels.empty() ? Json{{"cuts", bins.cuts}}
                                       : Json{{"levels", json_array(bins.levels, label)}});
  }
  return axes;
}

Json replicate_classes_data(const BootstrapResult& result, std::size_t learner) {
  constexpr std::size_t most_replicates = 1000;
  constexpr std::size_t most_edges = 60'000;
  const RunConstraints constraints(result.settings);
  const std::size_t size = result.settings.variables.size();
  Json classes = Json::array();
  std::size_t edges = 0;
  for (const ReplicateGraph& graph : result.learners[learner].replicates) {
    edges += graph.arcs.size();
    if (classes.size() == most_replicates || edges > most_edges) break;
    classes.push_back(
        json_array(cpdag(Dag(size, graph.arcs), constraints.of(learner), graph.curved_arcs),
                   [&](const Edge& edge) {
                     return 2 * (edge.from * size + edge.to) + (edge.directed ? 1 : 0);
                   }));
  }
  return classes;
}

std::vector<PlacedVariable> place_variables(const BootstrapResult& result,
                                            const LearnerResult& learner) {
  const auto [labels, widths] = boxes_of(result.settings.variables);
  const GraphLayout layout = lay_out_by_stress(widths, edges_to_lay_out(learner, labels.size()));
  if (!layout.problem.empty())
    throw InputError("the network is too large to draw; see its table of edges");
  std::vector<PlacedVariable> placed;
  for (Node node = 0; node < labels.size(); ++node) {
    placed.push_back({result.name(node), labels[node], layout.centres[node].x,
                      layout.centres[node].y, widths[node]});
  }
  return placed;
}

Json joined_layout_data(const std::vector<Variable>& variables, const std::vector<Arc>& arcs,
                        const StopCheck& should_stop) {
  if (arcs.empty()) return {};
  std::set<Node> ends;
  for (const Arc arc : arcs) ends.insert({arc.from, arc.to});
  const auto [labels, widths] = boxes_of(variables);
  return layout_of(labels, widths, {ends.begin(), ends.end()}, arcs, should_stop);
}

Json layout_data(const BootstrapResult& result, const LearnerResult& learner,
                 const StopCheck& should_stop) {
  // From here on, the labels of a whole network are too small to read.
  constexpr std::size_t many_variables = 40;
  const auto [labels, widths] = boxes_of(result.settings.variables);
  std::vector<Node> all(labels.size());
  std::iota(all.begin(), all.end(), 0);
  Json data = layout_of(labels, widths, all, edges_to_lay_out(learner, labels.size()), should_stop);
  if (!learner.network || labels.size() < many_variables || data.contains("problem")) return data;
  for (const bool has_likely : {true, false}) {
    std::vector<Arc> arcs;
    for (const GradedEdge& edge : *learner.network) {
      if (edge.verdict == Verdict::firm || (has_likely && edge.verdict == Verdict::likely))
        arcs.push_back({edge.from, edge.to});
    }
    data["narrower"].push_back(joined_layout_data(result.settings.variables, arcs, should_stop));
  }
  return data;
}

}  // namespace dagboot
