#include "network/formats/xml_network.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "network/formats/listed_network.hpp"
#include "network/model/model.hpp"
#include "text/cell_text.hpp"
#include "xml/xml_reader.hpp"

namespace dagboot {
namespace {

/// Follows the path of elements from the root, in lower case, such as "/smile/nodes/cpt".
class XmlNetworkParser {
 public:
  XmlNetworkParser(std::string_view text, std::string_view source)
      : network_{source},
        xml_(open_bytes(std::string(text), std::string(source)),
             {.start = [this](const XmlElement& element) { start(element); },
              .end = [this](std::string_view) { end(); },
              .text = [this](std::string_view part) { text_ += part; }},
             {.kind = "network file", .encoding = "UTF-8"}) {}

  Network parse() && {
    xml_.read_all();
    return network_.build();
  }

 private:
  void start(const XmlElement& element) {
    const std::string parent = path_;
    const std::string name = fold_case(element.name);
    path_ += '/' + name;
    text_.clear();
    if (parent.empty() && name != "smile" && name != "bif") {
      refuse(
          fmt::format("XML that starts with {} is an unknown format for a network; give BIF, "
                      "Hugin NET, GeNIe XDSL or XMLBIF",
                      excerpt(element.name)));
    }
    if (parent == "/smile/nodes") {
      if (name != "cpt" && name != "deterministic") refuse_node_kind(name);
      network_.variables.push_back({{std::string(element["id"])}, xml_.line()});
      network_.tables.push_back({.child = std::string(element["id"]), .line = xml_.line()});
    } else if (is_in_smile_node("state")) {
      levels().emplace_back(element["id"]);
    } else if (path_ == "/smile/extensions/genie" && element["app"].starts_with("aGrUM")) {
      // aGrUM lets the first parent change fastest, unlike GeNIe.
      for (ListedTable& table : network_.tables) std::ranges::reverse(table.parents);
    } else if (path_ == "/bif/network/variable") {
      const std::string kind = fold_case(element["TYPE"]);
      if (kind == "decision" || kind == "utility") refuse_node_kind(kind);
      network_.variables.push_back({{}, xml_.line()});
    } else if (parent == "/bif/network" && (name == "definition" || name == "probability")) {
      network_.tables.push_back({.line = xml_.line()});
    }
  }

  void end() {
    const std::string text(trim_spaces(text_));
    if (is_in_smile_node("parents")) {
      network_.tables.back().parents = split_at_blanks(text);
    } else if (is_in_smile_node("resultingstates")) {
      for (const std::string& level : split_at_blanks(text)) add_certain_row(level);
    } else if (is_in_smile_node("probabilities") || is_in_definition("table")) {
      network_.add_probabilities(text, xml_.line());
    } else if (path_ == "/bif/network/variable/name") {
      network_.variables.back().variable.name = text;
    } else if (path_ == "/bif/network/variable/outcome" || path_ == "/bif/network/variable/value") {
      levels().push_back(text);
    } else if (is_in_definition("for")) {
      network_.tables.back().child = text;
    } else if (is_in_definition("given")) {
      network_.tables.back().parents.push_back(text);
    }
    path_.erase(path_.rfind('/'));
    text_.clear();
  }

  bool is_in_smile_node(const std::string& name) const {
    return path_ == "/smile/nodes/cpt/" + name || path_ == "/smile/nodes/deterministic/" + name;
  }

  bool is_in_definition(const std::string& name) const {
    return path_ == "/bif/network/definition/" + name ||
           path_ == "/bif/network/probability/" + name;
  }

  std::vector<std::string>& levels() { return network_.variables.back().variable.levels; }

  void add_certain_row(const std::string& result) {
    if (std::ranges::count(levels(), result) == 0) {
      refuse(fmt::format("the resulting state {} is none of the node's states", excerpt(result)));
    }
    certain_cells_ += levels().size();
    if (certain_cells_ > most_probabilities)
      refuse("the network passes the limit of probabilities");
    for (const std::string& level : levels()) {
      network_.tables.back().probabilities.push_back(level == result ? 1 : 0);
    }
  }

  [[noreturn]] void refuse_node_kind(std::string_view kind) const {
    refuse(fmt::format("a node is of the kind {}; give a network of chance nodes with full tables",
                       excerpt(kind)));
  }

  [[noreturn]] void refuse(std::string_view reason) const { network_.refuse(xml_.line(), reason); }

  ListedNetwork network_;
  std::string path_;
  std::string text_;
  std::size_t certain_cells_ = 0;
  XmlReader xml_;
};

}  // namespace

Network parse_xml_network(std::string_view text, std::string_view source) {
  return XmlNetworkParser(text, source).parse();
}

}  // namespace dagboot
