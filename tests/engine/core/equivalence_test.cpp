#include "graph/equivalence.hpp"

#include <algorithm>
#include <set>
#include <tuple>

#include <gtest/gtest.h>

#include "dagboot/stats/error.hpp"
#include "graph/ordering.hpp"
#include "support/graphs.hpp"

namespace dagboot::testing {
namespace {

std::set<std::tuple<Node, Node, Node>> v_structures_of(const Dag& dag) {
  std::set<std::tuple<Node, Node, Node>> found;
  for (Node node = 0; node < dag.size(); ++node) {
    for (const Node first : dag.parents(node)) {
      for (const Node second : dag.parents(node)) {
        if (first < second && !dag.adjacent(first, second)) found.emplace(first, node, second);
      }
    }
  }
  return found;
}

// The definition: try every orientation of the skeleton.
std::vector<Edge> cpdag_by_enumeration(const Dag& dag, const Constraints& constraints) {
  const std::vector<Arc> pairs = dag.skeleton();
  std::set<Arc> possible;
  for (unsigned flips = 0; flips < 1U << pairs.size(); ++flips) {
    std::vector<Arc> arcs = pairs;
    for (std::size_t i = 0; i < arcs.size(); ++i) {
      if (((flips >> i) & 1U) != 0) arcs[i] = arcs[i].reversed();
    }
    if (std::ranges::all_of(arcs, [&](Arc arc) { return constraints.allows(arc.from, arc.to); }) &&
        order_topologically(dag.size(), arcs) &&
        v_structures_of(Dag(dag.size(), arcs)) == v_structures_of(dag)) {
      possible.insert(arcs.begin(), arcs.end());
    }
  }
  std::vector<Edge> edges;
  for (const Arc& pair : pairs) {
    const Arc arc = possible.contains(pair) ? pair : pair.reversed();
    edges.push_back({arc.from, arc.to, !possible.contains(arc.reversed())});
  }
  return edges;
}

TEST(Dag, RefusesCyclesAndStrayNodes) {
  EXPECT_THROW(Dag(3, arcs_of("A>B B>C C>A")), InputError);
  EXPECT_THROW(Dag(2, arcs_of("A>A")), InputError);
  EXPECT_THROW(Dag(2, arcs_of("A>C")), InputError);
}

TEST(Cpdag, KeepsOnlyCompelledArcs) {
  EXPECT_EQ(text_of(cpdag(Dag(3, arcs_of("C>B B>A")))), "A-B B-C");
  EXPECT_EQ(text_of(cpdag(Dag(4, arcs_of("A>C B>C C>D")))), "A>C B>C C>D");
}

TEST(Cpdag, MatchesEnumerationWithAndWithoutKnowledge) {
  const std::vector<Variable> variables = lettered_variables(5);
  RandomStream random(1, 0, Purpose::network);
  for (int trial = 0; trial < 150; ++trial) {
    const Dag dag = random_test_dag(variables.size(), 0.55, random);
    Knowledge knowledge;
    for (const Arc& arc : dag.arcs()) {
      if (trial % 3 == 0 || random.uniform() > 0.25) continue;
      knowledge.forbidden.push_back({variables[arc.to].name, variables[arc.from].name});
    }
    const Constraints constraints(variables, knowledge);
    const std::vector<Edge> edges = cpdag(dag, constraints);
    ASSERT_EQ(text_of(edges), text_of(cpdag_by_enumeration(dag, constraints)));
    ASSERT_EQ(cpdag(extend_to_dag(dag.size(), edges, constraints), constraints), edges);
  }
}

TEST(ExtendToDag, KeepsASkeletonThatHasNoConsistentExtension) {
  const std::vector<Edge> square{{0, 1}, {1, 2}, {2, 3}, {0, 3}};
  EXPECT_EQ(extend_to_dag(4, square).skeleton(), arcs_of("A>B A>D B>C C>D"));
}

TEST(Enforce, MendsWhatBreaksTheConstraints) {
  const Constraints constraints(
      lettered_variables(4),
      {.required = {{"C", "A"}}, .forbidden = {{"A", "D"}, {"D", "A"}, {"B", "D"}}});
  EXPECT_EQ(enforce(Dag(4, arcs_of("A>B B>C A>D B>D")), constraints).arcs(),
            arcs_of("A>B C>A C>B D>B"));
}

}  // namespace
}  // namespace dagboot::testing
