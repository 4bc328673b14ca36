#include "output/report/network_data.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>
#include <string_view>

#include "layout.hpp"
#include "output/report/graph_layout.hpp"
#include "output/report/page.hpp"
#include "output/text/doubt.hpp"
#include "output/text/network_text.hpp"
#include "summary/strengths.hpp"
#include "summary/verdicts.hpp"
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
    return Json::array({edge.from, edge.to, edge.strength, or_null(edge.chance), edge.directed,
                        name_of(edge.verdict), reservation_text(edge, result)});
  });
}

Json layout_data(const BootstrapResult& result, const LearnerResult& learner,
                 const StopCheck& should_stop) {
  std::vector<std::string> labels;
  std::vector<double> widths;
  for (Node node = 0; node < result.settings.variables.size(); ++node) {
    labels.push_back(short_name(result.settings.variables, node, 24));
    widths.push_back(node_box_width(labels.back()));
  }
  const std::vector<Arc> arcs = edges_to_lay_out(learner, labels.size());
  const GraphLayout layout = lay_out_graph(widths, arcs, should_stop);
  if (!layout.problem.empty()) return {{"problem", layout.problem}};
  Json nodes = json_array(layout.centres, point_data);
  for (std::size_t node = 0; node < labels.size(); ++node) {
    nodes[node].push_back(widths[node]);
    nodes[node].push_back(labels[node]);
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

}  // namespace dagboot
