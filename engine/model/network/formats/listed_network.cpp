#include "network/formats/listed_network.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numeric>
#include <set>
#include <unordered_map>

#include <fmt/format.h>

#include "dagboot/stats/error.hpp"
#include "graph/ordering.hpp"
#include "network/bif/probabilities.hpp"
#include "network/model/model.hpp"
#include "text/cell_text.hpp"
#include "text/names.hpp"

namespace dagboot {
namespace {

class NetworkBuilder {
 public:
  explicit NetworkBuilder(const ListedNetwork& listed)
      : listed_(listed), distributions_(listed.variables.size()), given_(listed.variables.size()) {}

  Network build() && {
    if (listed_.variables.empty()) listed_.refuse(1, "there is no variable; give a network");
    for (const ListedVariable& variable : listed_.variables) declare(variable);
    for (const ListedTable& table : listed_.tables) add_table(table);
    for (Node node = 0; node < variables_.size(); ++node) {
      if (given_[node]) continue;
      listed_.refuse(listed_.variables[node].line,
                     fmt::format("{} has no probabilities; add them", excerpt(names_[node])));
    }
    if (const auto cycle = describe_cycle(variables_, arcs_)) {
      throw InputError(fmt::format("{}: the network has the cycle {}; remove one of its arcs",
                                   listed_.source, *cycle));
    }
    const Dag dag(variables_.size(), arcs_);
    return Network(std::make_shared<const Network::Model>(
        Network::Model{std::move(variables_), dag, std::move(distributions_)}));
  }

 private:
  void declare(const ListedVariable& listed) {
    const Variable& variable = listed.variable;
    const auto refuse = [&](std::string_view reason) {
      listed_.refuse(listed.line,
                     fmt::format("the variable {} {}", excerpt(variable.name), reason));
    };
    const std::set<std::string> distinct(variable.levels.begin(), variable.levels.end());
    if (variable.name.empty()) refuse("has no name; give it one");
    if (!nodes_.emplace(variable.name, nodes_.size()).second) refuse("is declared twice; keep one");
    if (distinct.empty() || distinct.size() > gap_level) refuse("needs from 1 to 65,535 levels");
    if (distinct.size() < variable.levels.size() || distinct.contains("")) {
      refuse("has a level that is empty or listed twice; rename it");
    }
    variables_.push_back(variable);
    names_.push_back(variable.name);
  }

  Node node_named(const std::string& name, std::size_t line) const {
    if (const auto found = nodes_.find(name); found != nodes_.end()) return found->second;
    listed_.refuse(line, fmt::format("no variable {} is declared; did you mean {}?", excerpt(name),
                                     excerpt(nearest_name(name, names_))));
  }

  void add_table(const ListedTable& table) {
    const auto refuse = [&](std::string_view reason) {
      listed_.refuse(table.line,
                     fmt::format("in the probabilities of {}, {}", excerpt(table.child), reason));
    };
    const Node child = node_named(table.child, table.line);
    if (given_[child]) refuse("there is a second table; keep one");
    given_[child] = true;
    const std::size_t levels = variables_[child].levels.size();
    auto cells = static_cast<double>(levels);
    std::set<Node> members = {child};
    std::vector<Node> parents;
    for (const std::string& name : table.parents) {
      parents.push_back(node_named(name, table.line));
      if (!members.insert(parents.back()).second)
        refuse(excerpt(name) + " is named twice; keep one");
      cells *= static_cast<double>(variables_[parents.back()].levels.size());
      arcs_.push_back({parents.back(), child});
    }
    if (cells != static_cast<double>(table.probabilities.size())) {
      refuse(
          fmt::format("there must be {:.0f} numbers, not {}", cells, table.probabilities.size()));
    }
    total_cells_ += table.probabilities.size();
    if (total_cells_ > most_probabilities)
      refuse(fmt::format("the limit of {} is passed", most_probabilities));
    ProbabilityTable built{Strata::complete(variables_, parents), levels, table.probabilities};
    for (std::size_t start = 0; start < built.probabilities.size(); start += levels) {
      if (const auto fault = renormalise_row({&built.probabilities[start], levels})) refuse(*fault);
    }
    distributions_[child] = std::move(built);
  }

  const ListedNetwork& listed_;
  std::vector<Variable> variables_;
  std::vector<std::string> names_;
  std::unordered_map<std::string, Node> nodes_;
  std::vector<Distribution> distributions_;
  std::vector<bool> given_;
  std::vector<Arc> arcs_;
  std::size_t total_cells_ = 0;
};

}  // namespace

std::vector<std::string> split_at_blanks(std::string_view text) {
  std::vector<std::string> parts;
  for (text = trim_spaces(text); !text.empty();
       text = trim_spaces(text.substr(parts.back().size()))) {
    parts.emplace_back(text.substr(0, text.find_first_of(" \t\n\r")));
  }
  return parts;
}

void ListedNetwork::add_probabilities(std::string_view text, std::size_t line) {
  for (const std::string& word : split_at_blanks(text)) {
    double value = 0;
    const char* const end = word.data() + word.size();
    const auto parsed = std::from_chars(word.data(), end, value);
    if (parsed.ec != std::errc() || parsed.ptr != end || !std::isfinite(value) || value < 0) {
      refuse(line, fmt::format("expected a probability but found {}", excerpt(word)));
    }
    tables.back().probabilities.push_back(value);
  }
}

Network ListedNetwork::build() const { return NetworkBuilder(*this).build(); }

void ListedNetwork::refuse(std::size_t line, std::string_view reason) const {
  throw InputError(fmt::format("{}, line {}: {}", source, line, reason));
}

}  // namespace dagboot
