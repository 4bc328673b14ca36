#include <algorithm>
#include <functional>

#include <gtest/gtest.h>

#include "graph/equivalence.hpp"
#include "graph/ordering.hpp"
#include "summary/connections.hpp"
#include "summary/directed_variability.hpp"
#include "support/graphs.hpp"

namespace dagboot::testing {
namespace {

std::vector<Dag> every_dag(std::size_t size) {
  std::vector<std::vector<Arc>> graphs(1);
  for (Node second = 1; second < size; ++second) {
    for (Node first = 0; first < second; ++first) {
      for (std::size_t graph = 0, count = graphs.size(); graph < count; ++graph) {
        for (const Arc arc : {Arc{first, second}, Arc{second, first}}) {
          std::vector<Arc> arcs = graphs[graph];
          arcs.push_back(arc);
          if (order_topologically(size, arcs)) graphs.push_back(arcs);
        }
      }
    }
  }
  std::vector<Dag> dags;
  dags.reserve(graphs.size());
  for (const std::vector<Arc>& arcs : graphs) dags.emplace_back(size, arcs);
  return dags;
}

// 0 for no edge, and else 1, 2 or 3 for an edge without an arrow, with it, or against it.
int state_of(const std::vector<Edge>& edges, Arc pair) {
  for (const Edge& edge : edges) {
    if (edge.from == pair.from && edge.to == pair.to) return edge.directed ? 2 : 1;
    if (edge.from == pair.to && edge.to == pair.from) return edge.directed ? 3 : 1;
  }
  return 0;
}

TEST(DirectedVariability, OfAllDagsIsThatOfTheirKnownShareOfArcs) {
  for (const auto& [size, count, share] :
       {std::tuple(3U, 25U, 0.32), {4, 543, 0.309392}, {5, 29'281, 0.301083}}) {
    std::vector<std::vector<Edge>> classes;
    for (const Dag& dag : every_dag(size)) classes.push_back(cpdag(dag));
    ASSERT_EQ(classes.size(), count);
    const std::size_t pairs = size * (size - 1) / 2;
    const DirectedVariability found = measure_directions(classes, 1, pairs);
    EXPECT_NEAR(found.presence / pairs, 2 * share * (1 - 2 * share), 2e-6);
    EXPECT_NEAR(found.direction / pairs, 4 * share * share, 2e-6);
    EXPECT_NEAR(found.normalized, 2 * share, 2e-6);
  }
}

TEST(DirectedVariability, HasTheMeanDistanceOfEveryTwoGraphsThatItTakes) {
  std::vector<std::vector<Edge>> classes;
  for (const Dag& dag : every_dag(3)) classes.push_back(cpdag(dag));
  double distances = 0;
  for (std::size_t first = 0; first < classes.size(); first += 2) {
    for (std::size_t second = 0; second < first; second += 2) {
      for (const Arc pair : arcs_of("A>B A>C B>C"))
        distances += state_of(classes[first], pair) != state_of(classes[second], pair) ? 1 : 0;
    }
  }
  EXPECT_DOUBLE_EQ(measure_directions(classes, 2, 3).mean_distance.value_or(-1), distances / 78);
}

// Walks every path from A to B.
Connection plain_connection(const Dag& dag) {
  const std::vector<Edge> edges = cpdag(dag);
  Connection found{.adjacent = dag.adjacent(0, 1) ? 1.0 : 0.0};
  std::vector<Node> path{0};
  const auto all_steps_are = [&](int state) {
    return std::ranges::adjacent_find(path, [&](Node from, Node to) {
             return state_of(edges, {from, to}) != state;
           }) == path.end();
  };
  const std::function<void()> walk = [&] {
    const std::size_t last = path.size() - 1;
    if (last > 1 && dag.has_arc(path[last - 2], path[last - 1]) &&
        dag.has_arc(path[last], path[last - 1]))
      return;
    for (Node next = 0; next < dag.size() && path[last] != 1; ++next) {
      if (!dag.adjacent(path[last], next) || std::ranges::count(path, next) > 0) continue;
      path.push_back(next);
      walk();
      path.pop_back();
    }
    if (path[last] != 1) return;
    found.connected = 1;
    if (all_steps_are(3)) found.reverse_path = 1;
    if (!all_steps_are(2) || (!found.paths.empty() && found.paths[0].through.size() < last)) return;
    found.paths = {PathShare{}};
    for (std::size_t place = 1; place < last; ++place)
      found.paths[0].through.emplace_back(1, 'A' + path[place]);
  };
  walk();
  return found;
}

TEST(Query, FindsWhatAWalkOverAllPathsDoes) {
  RandomStream random(1, 0, Purpose::network);
  const RunSettings settings{.variables = lettered_variables(7), .learners = {"any"}};
  std::size_t long_paths = 0;
  for (int trial = 0; trial < 400; ++trial) {
    const Dag dag = random_test_dag(7, 0.4, random);
    const ReplicateGraph graph{dag.arcs()};
    const Connection found =
        find_connections(
            settings, 1,
            {"A", "B", 1}, [&](std::size_t, std::size_t) -> const auto& { return graph; }, nullptr)
            .connections[0];
    const Connection plain = plain_connection(dag);
    EXPECT_EQ(std::tie(found.adjacent, found.connected, found.reverse_path),
              std::tie(plain.adjacent, plain.connected, plain.reverse_path));
    ASSERT_EQ(found.directed_path, plain.paths.size());
    if (plain.paths.empty()) continue;
    EXPECT_EQ(found.paths.at(0).through, plain.paths[0].through);
    long_paths += plain.paths[0].through.empty() ? 0 : 1;
  }
  EXPECT_GT(long_paths, 10);
}

}  // namespace
}  // namespace dagboot::testing
