#include "html/graph_layout.hpp"

#include <locale>
#include <map>
#include <ostream>
#include <sstream>
#include <system_error>

#include <fmt/format.h>

#include "system/files.hpp"
#include "system/process.hpp"

namespace dagboot {
namespace {

constexpr double pixels_per_inch = 72;
constexpr double layout_time_limit_seconds = 30;

// Layers read best, but take long and grow wide beyond about this size.
bool suits_layers(std::size_t nodes, std::size_t arcs) { return nodes <= 120 && arcs <= 200; }

std::string layout_attributes(std::size_t nodes, std::size_t arcs) {
  // In a large picture, each connected piece gets a place of its own.
  constexpr std::size_t fewest_packed_nodes = 25;
  if (suits_layers(nodes, arcs)) {
    return fmt::format("layout=dot rankdir=LR nodesep=0.17 {}",
                       nodes < fewest_packed_nodes ? "ranksep=0.8" : "ranksep=0.55 pack=16");
  }
  return fmt::format("layout={} overlap=prism sep=\"+7\" splines=false pack=12",
                     nodes <= 500 ? "neato" : "sfdp");
}

void write_layout_input(std::ostream& out, std::span<const double> widths,
                        std::span<const Arc> arcs) {
  out << "digraph {\ngraph [" << layout_attributes(widths.size(), arcs.size()) << "]\n"
      << "node [shape=box fixedsize=true label=\"\" height=0.3333]\nedge [dir=none]\n";
  for (std::size_t node = 0; node < widths.size(); ++node) {
    out << fmt::format("{} [width={:.3f}]\n", node, widths[node] / pixels_per_inch);
  }
  for (const Arc& arc : arcs) out << fmt::format("{} -> {}\n", arc.from, arc.to);
  out << "}\n";
}

// Graphviz's "plain" format, in inches from the bottom left:
//   graph scale width height | node name x y … | edge tail head n x₁ y₁ … | stop
GraphLayout read_plain_layout(const std::string& text, std::size_t nodes,
                              std::span<const Arc> arcs) {
  std::istringstream in(text);
  in.imbue(std::locale::classic());
  GraphLayout layout{.centres = std::vector<LayoutPoint>(nodes)};
  const auto read_point = [&] {
    LayoutPoint point;
    in >> point.x >> point.y;
    return LayoutPoint{pixels_per_inch * point.x, layout.size.y - pixels_per_inch * point.y};
  };
  std::map<Arc, std::vector<LayoutPoint>> routes;
  std::size_t placed = 0;
  for (std::string kind, rest; in >> kind && kind != "stop"; std::getline(in, rest)) {
    Arc arc;
    std::size_t count = 0;
    if (kind == "graph" && in >> rest >> layout.size.x >> layout.size.y) {
      layout.size = {pixels_per_inch * layout.size.x, pixels_per_inch * layout.size.y};
    } else if (kind == "node" && in >> arc.from && arc.from < nodes) {
      layout.centres[arc.from] = read_point();
      ++placed;
    } else if (kind == "edge" && in >> arc.from >> arc.to >> count) {
      while (in && routes[arc].size() < count) routes[arc].push_back(read_point());
    }
  }
  if (!in || placed != nodes) return {"Graphviz gave no layout."};
  if (suits_layers(nodes, arcs.size())) {
    for (const Arc& arc : arcs) layout.routes.push_back(routes[arc]);
  }
  return layout;
}

}  // namespace

GraphLayout lay_out_with_graphviz(std::span<const double> widths, std::span<const Arc> arcs,
                                  const StopCheck& should_stop) {
  try {
    const TemporaryFile input(".dot",
                              [&](std::ostream& out) { write_layout_input(out, widths, arcs); });
    const ProcessResult process = run_process({.command = {"dot", "-Tplain"},
                                               .input = input.path(),
                                               .time_limit_seconds = layout_time_limit_seconds,
                                               .should_stop = should_stop});
    // A Graphviz that was built without prism exits with an error, but does lay the graph out.
    return read_plain_layout(process.output, widths.size(), arcs);
  } catch (const std::system_error&) {
    return {"Graphviz could not be started."};
  }
}

}  // namespace dagboot
