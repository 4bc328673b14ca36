#pragma once

#include <cstddef>
#include <numeric>
#include <sstream>
#include <string>
#include <vector>

#include "dagboot/engine/dag.hpp"
#include "random_stream.hpp"

namespace dagboot::testing {

/// Arcs written as "A>B C>B", where A is node 0.
inline std::vector<Arc> arcs_of(const std::string& text) {
  std::vector<Arc> arcs;
  std::istringstream stream(text);
  for (std::string arc; stream >> arc;) {
    arcs.push_back({static_cast<Node>(arc[0] - 'A'), static_cast<Node>(arc[2] - 'A')});
  }
  return arcs;
}

/// Edges written as "A>B B-C".
inline std::string text_of(const std::vector<Edge>& edges) {
  std::string text;
  for (const Edge& edge : edges) {
    if (!text.empty()) text += ' ';
    text += {static_cast<char>('A' + edge.from), edge.directed ? '>' : '-',
             static_cast<char>('A' + edge.to)};
  }
  return text;
}

/// Binary variables named A, B, C and so on.
inline std::vector<Variable> lettered_variables(std::size_t count) {
  std::vector<Variable> variables;
  for (std::size_t node = 0; node < count; ++node) {
    variables.push_back({std::string(1, static_cast<char>('A' + node)), {"no", "yes"}});
  }
  return variables;
}

inline Dag random_test_dag(std::size_t size, double density, RandomStream& random) {
  std::vector<Node> order(size);
  std::iota(order.begin(), order.end(), 0);
  random.shuffle(order);
  std::vector<Arc> arcs;
  for (std::size_t later = 1; later < size; ++later) {
    for (std::size_t earlier = 0; earlier < later; ++earlier) {
      if (random.uniform() < density) arcs.push_back({order[earlier], order[later]});
    }
  }
  return Dag(size, arcs);
}

}  // namespace dagboot::testing
