#include "exports/graph_files.hpp"

#include <initializer_list>
#include <ostream>
#include <string>
#include <string_view>
#include <utility>

#include <boost/algorithm/string/replace.hpp>
#include <fmt/format.h>

namespace dagboot {
namespace {

using Replacements = std::initializer_list<std::pair<const char*, const char*>>;

std::string replaced(std::string text, Replacements replacements) {
  for (const auto& [before, after] : replacements) boost::replace_all(text, before, after);
  return text;
}

// XML 1.0 has no way to write these, and Graphviz would pass them on to its SVG.
std::string without_control_characters(std::string_view text) {
  std::string plain;
  for (const char letter : text) {
    const bool is_control = static_cast<unsigned char>(letter) < 0x20 && letter != '\t' &&
                            letter != '\n' && letter != '\r';
    plain += is_control ? fmt::format("\\x{:02x}", letter) : std::string(1, letter);
  }
  return replaced(plain, {{"\uFFFE", "\\ufffe"}, {"\uFFFF", "\\uffff"}});
}

// DOT cannot end a name in a backslash, or have one before a quote, unless all are doubled.
std::string dot_name(const std::string& name) {
  return '"' + replaced(without_control_characters(name), {{"\\", "\\\\"}, {"\"", "\\\""}}) + '"';
}

// Unlike a name, a label is searched for entities.
std::string dot_label(const std::string& name) {
  return replaced(dot_name(name), {{"&", "&amp;"}, {"\n", "\\n"}});
}

std::string graphml_text(const std::string& text) {
  return replaced(without_control_characters(text), {{"&", "&amp;"},
                                                     {"<", "&lt;"},
                                                     {">", "&gt;"},
                                                     {"\"", "&quot;"},
                                                     {"\t", "&#9;"},
                                                     {"\n", "&#10;"},
                                                     {"\r", "&#13;"}});
}

// The consensus is in the order of the strengths, so one pass finds them all.
template <class Visit>
void for_each_consensus_edge(const LearnerResult& learner, const Visit& visit) {
  auto edge = learner.consensus.begin();
  for (const EdgeStrength& strength : learner.edges) {
    if (edge == learner.consensus.end()) return;
    if (strength.from == edge->from && strength.to == edge->to) visit(strength, (edge++)->directed);
  }
}

}  // namespace

void write_consensus_dot(std::ostream& out, const BootstrapResult& result,
                         const LearnerResult& learner) {
  out << "digraph consensus {\n  node [shape=box, style=rounded];\n";
  for (const Variable& variable : result.settings.variables) {
    out << fmt::format("  {} [label={}];\n", dot_name(variable.name), dot_label(variable.name));
  }
  for_each_consensus_edge(learner, [&](const EdgeStrength& edge, bool directed) {
    out << fmt::format("  {} -> {} [strength=\"{}\", direction=\"{}\", penwidth={:.2f}{}];\n",
                       dot_name(result.name(edge.from)), dot_name(result.name(edge.to)),
                       edge.strength, edge.direction, 0.5 + 2 * edge.strength * edge.strength,
                       directed ? "" : ", dir=none");
  });
  out << "}\n";
}

void write_consensus_graphml(std::ostream& out, const BootstrapResult& result,
                             const LearnerResult& learner) {
  out << R"(<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="label" for="node" attr.name="label" attr.type="string"/>
  <key id="strength" for="edge" attr.name="strength" attr.type="double"/>
  <key id="direction" for="edge" attr.name="direction" attr.type="double"/>
  <key id="directed" for="edge" attr.name="directed" attr.type="boolean"/>
  <graph id="consensus" edgedefault="directed">
)";
  for (const Variable& variable : result.settings.variables) {
    out << fmt::format("    <node id=\"{0}\"><data key=\"label\">{0}</data></node>\n",
                       graphml_text(variable.name));
  }
  for_each_consensus_edge(learner, [&](const EdgeStrength& edge, bool directed) {
    out << fmt::format(R"(    <edge source="{}" target="{}">
      <data key="strength">{}</data>
      <data key="direction">{}</data>
      <data key="directed">{}</data>
    </edge>
)",
                       graphml_text(result.name(edge.from)), graphml_text(result.name(edge.to)),
                       edge.strength, edge.direction, directed);
  });
  out << "  </graph>\n</graphml>\n";
}

}  // namespace dagboot
