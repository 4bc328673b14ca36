#include "network/bif/bif.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_set>
#include <utility>

#include <fmt/format.h>

#include "dagboot/stats/error.hpp"
#include "graph/ordering.hpp"
#include "network/bif/probabilities.hpp"
#include "text/names.hpp"

namespace dagboot {
namespace {

class BifParser {
 public:
  BifParser(std::string_view text, std::string_view source) : scanner_(text, source) {}

  Network parse() && {
    while (!scanner_.at_end()) read_block();
    if (declared_.variables.empty()) scanner_.refuse(1, "there is no variable; give a BIF network");
    for (const BifScanner& place : postponed_) {
      scanner_ = place;
      const std::size_t line = scanner_.line();
      read_probabilities(read_heading(), line);
    }
    for (Node node = 0; node < distributions_.size(); ++node) {
      if (has_probabilities(node)) continue;
      scanner_.refuse(
          declaration_lines_[node],
          fmt::format("'{}' has no probability block; add one", declared_.variables[node].name));
    }
    refuse_any_cycle();
    return Network(std::make_shared<const Network::Model>(Network::Model{
        std::move(declared_.variables), Dag(nodes_.size(), arcs_), std::move(distributions_)}));
  }

 private:
  void read_block() {
    const std::size_t line = scanner_.line();
    if (scanner_.accept_keyword("network")) {
      scanner_.names_until('{');
      while (!scanner_.accept('}')) {
        if (!scanner_.accept_property()) scanner_.refuse_next("'property' or '}'");
      }
    } else if (scanner_.accept_keyword("variable")) {
      read_variable(line);
    } else if (scanner_.accept_keyword("probability")) {
      const BifScanner start = scanner_;
      const BifNames heading = read_heading();
      if (are_declared(heading.phrases) || are_declared(heading.words)) {
        read_probabilities(heading, line);
      } else {
        postponed_.push_back(start);
        skip_probabilities();
      }
    } else if (!scanner_.accept(';')) {
      scanner_.refuse_next("'network', 'variable' or 'probability', as in a BIF network,");
    }
  }

  void read_variable(std::size_t line) {
    const BifNames heading = scanner_.names_until('{');
    if (heading.phrases.size() != 1) scanner_.refuse(line, "a variable needs one name");
    Variable variable{heading.phrases.front()};
    const auto refuse = [&](std::string_view reason) {
      scanner_.refuse(line, fmt::format("the variable '{}' {}", variable.name, reason));
    };
    if (!nodes_.emplace(variable.name, nodes_.size()).second) refuse("is declared twice; keep one");
    while (!scanner_.accept('}')) {
      if (scanner_.accept_property()) continue;
      if (!scanner_.accept_keyword("type")) scanner_.refuse_next("'type', 'property' or '}'");
      if (variable.is_categorical()) refuse("has two types; keep one");
      variable.levels = read_levels();
    }
    if (!variable.is_categorical()) refuse("has no levels; add 'type discrete [ 2 ] { a, b };'");
    declared_.variables.push_back(std::move(variable));
    declaration_lines_.push_back(line);
    distributions_.emplace_back();
  }

  std::vector<std::string> read_levels() {
    const std::size_t line = scanner_.line();
    if (!scanner_.accept_keyword("discrete")) scanner_.refuse_next("'discrete'");
    scanner_.expect('[');
    const double count = scanner_.number("the number of levels");
    scanner_.expect(']');
    scanner_.expect('{');
    const BifNames names = scanner_.names_until('}');
    scanner_.accept(';');

    const auto& levels = names.reading(static_cast<std::size_t>(std::min<double>(count, 1e9)));
    if (levels.empty() || static_cast<double>(levels.size()) != count) {
      scanner_.refuse(line, fmt::format("{:g} levels are announced but {} listed; list them all",
                                        count, levels.size()));
    }
    auto& codes = declared_.codes.emplace_back();
    for (const std::string& level : levels) {
      if (codes.emplace(level, codes.size()).second) continue;
      scanner_.refuse(line, fmt::format("the level '{}' is listed twice; rename one", level));
    }
    return levels;
  }

  BifNames read_heading() {
    scanner_.expect('(');
    return scanner_.names_until(')', /*allow_bar=*/true);
  }

  void skip_probabilities() {
    scanner_.expect('{');
    while (!scanner_.accept('}')) {
      if (!scanner_.accept_property()) scanner_.skip_statement();
    }
  }

  bool are_declared(const std::vector<std::string>& names) const {
    return std::ranges::all_of(names, [&](const auto& name) { return nodes_.contains(name); });
  }

  bool has_probabilities(Node node) const {
    return std::get<ProbabilityTable>(distributions_[node]).level_count > 0;
  }

  Node declared_node(const std::string& name, std::size_t line) const {
    if (nodes_.contains(name)) return nodes_.at(name);
    std::vector<std::string> names;
    names.reserve(nodes_.size());
    for (const Variable& variable : declared_.variables) names.push_back(variable.name);
    scanner_.refuse(line, fmt::format("no variable '{}' is declared; did you mean '{}'?", name,
                                      nearest_name(name, names)));
  }

  BifFamily family_of(const BifNames& heading, std::size_t line) const {
    if (heading.words.empty()) scanner_.refuse(line, "a probability block needs a variable");
    const bool by_phrases = are_declared(heading.phrases) ||
                            (heading.phrases.size() > 1 && !are_declared(heading.words));
    std::vector<Node> members;
    std::unordered_set<Node> distinct;
    for (const std::string& name : by_phrases ? heading.phrases : heading.words) {
      members.push_back(declared_node(name, line));
      if (distinct.insert(members.back()).second) continue;
      scanner_.refuse(line, fmt::format("'{}' is named twice in this heading; keep one", name));
    }
    return {members.front(), {members.begin() + 1, members.end()}, line};
  }

  void read_probabilities(const BifNames& heading, std::size_t line) {
    const BifFamily family = family_of(heading, line);
    const Variable& child = declared_.variables[family.child];
    if (has_probabilities(family.child)) {
      scanner_.refuse(line, fmt::format("'{}' has two probability blocks; keep one", child.name));
    }
    auto cells = static_cast<double>(child.levels.size());
    for (const Node parent : family.parents) {
      cells *= static_cast<double>(declared_.variables[parent].levels.size());
      arcs_.push_back({parent, family.child});
      arc_lines_.push_back(line);
    }
    total_cells_ += cells;
    if (total_cells_ > most_probabilities) {
      scanner_.refuse(line, fmt::format("with '{}' the network passes the limit of {} "
                                        "probabilities; give it fewer parents or levels",
                                        child.name, most_probabilities));
    }
    distributions_[family.child] = read_bif_probabilities(scanner_, declared_, family);
  }

  void refuse_any_cycle() const {
    const auto cycle_of_first = [&](std::size_t count) {
      return describe_cycle(declared_.variables, {arcs_.data(), arcs_.data() + count});
    };
    if (!cycle_of_first(arcs_.size())) return;
    std::vector<std::size_t> counts(arcs_.size());
    std::iota(counts.begin(), counts.end(), 1);
    const std::size_t fewest = *std::ranges::partition_point(
        counts, [&](std::size_t count) { return !cycle_of_first(count); });
    scanner_.refuse(arc_lines_[fewest - 1],
                    fmt::format("these parents close the cycle {}; remove one of its arcs",
                                cycle_of_first(fewest).value_or("")));
  }

  BifScanner scanner_;
  BifDeclarations declared_;
  std::unordered_map<std::string, Node> nodes_;
  std::vector<std::size_t> declaration_lines_;
  std::vector<Distribution> distributions_;
  std::vector<Arc> arcs_;
  std::vector<std::size_t> arc_lines_;
  double total_cells_ = 0;
  // The probability blocks that came before one of their variables.
  std::vector<BifScanner> postponed_;
};

}  // namespace

Network parse_bif(std::string_view text, std::string_view source) {
  return BifParser(text, source).parse();
}

}  // namespace dagboot
