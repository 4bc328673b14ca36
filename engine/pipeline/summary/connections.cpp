#include "summary/connections.hpp"

#include <algorithm>
#include <map>

#include <fmt/format.h>
#include <oneapi/tbb/parallel_for.h>

#include "effects/fitted_graph.hpp"
#include "graph/equivalence.hpp"
#include "summary/pairs.hpp"
#include "summary/run_constraints.hpp"
#include "system/threads.hpp"
#include "text/cell_text.hpp"
#include "text/names.hpp"

namespace dagboot {
namespace {

// How one graph joins the two.
struct Joining {
  bool adjacent = false;
  bool connected = false;
  bool has_reverse_path = false;
  std::optional<std::vector<Node>> through = {};
};

// With the node itself. Graphs are shallow, so a few passes cost less than lists of parents would.
std::vector<char> ancestors_in(std::span<const Arc> arcs, Node node, std::size_t size) {
  std::vector<char> is_ancestor(size);
  is_ancestor[node] = 1;
  for (bool grew = true; grew;) {
    grew = false;
    for (const Arc arc : arcs) {
      if (is_ancestor[arc.to] <= is_ancestor[arc.from]) continue;
      is_ancestor[arc.from] = 1;
      grew = true;
    }
  }
  return is_ancestor;
}

// Breadth first over sorted arrows, which finds the first of the shortest paths by its nodes.
std::optional<std::vector<Node>> shortest_path(std::span<const Arc> arrows, Arc ends,
                                               std::size_t size) {
  std::vector<std::optional<Node>> reached_from(size);
  std::vector<Node> queue{ends.from};
  for (std::size_t next = 0; next < queue.size() && !reached_from[ends.to]; ++next) {
    for (auto arrow = std::ranges::lower_bound(arrows, Arc{queue[next], 0});
         arrow != arrows.end() && arrow->from == queue[next]; ++arrow) {
      if (reached_from[arrow->to]) continue;
      reached_from[arrow->to] = arrow->from;
      queue.push_back(arrow->to);
    }
  }
  if (!reached_from[ends.to]) return std::nullopt;
  std::vector<Node> through;
  for (Node node = *reached_from[ends.to]; node != ends.from; node = *reached_from[node])
    through.push_back(node);
  std::ranges::reverse(through);
  return through;
}

Joining joining_in(const ReplicateGraph& graph, Arc ends, std::size_t size,
                   const Constraints& constraints) {
  const std::vector<Arc>& arcs = graph.arcs;
  const std::vector<char> above_start = ancestors_in(arcs, ends.from, size);
  const std::vector<char> above_end = ancestors_in(arcs, ends.to, size);
  Joining joining{std::ranges::binary_search(arcs, ends) ||
                  std::ranges::binary_search(arcs, ends.reversed())};
  // With nothing held fixed, two variables depend on each other if they share an ancestor.
  for (Node node = 0; node < size && !joining.connected; ++node)
    joining.connected = above_start[node] != 0 && above_end[node] != 0;
  // The arrows of a CPDAG are arcs of each of its DAGs.
  if (above_end[ends.from] == 0 && above_start[ends.to] == 0) return joining;
  std::vector<Arc> arrows;
  for (const Edge& edge : cpdag(Dag(size, arcs), constraints, graph.curved_arcs)) {
    if (edge.directed) arrows.push_back({edge.from, edge.to});
  }
  std::ranges::sort(arrows);
  joining.through = shortest_path(arrows, ends, size);
  joining.has_reverse_path = shortest_path(arrows, ends.reversed(), size).has_value();
  return joining;
}

Connection connection_of(const std::vector<Joining>& joinings,
                         const std::vector<Variable>& variables) {
  const auto share = [&](auto count) {
    return static_cast<double>(count) / static_cast<double>(joinings.size());
  };
  const auto share_with = [&](bool Joining::*member) {
    return share(std::ranges::count(joinings, true, member));
  };
  std::map<std::vector<Node>, std::size_t> counts;
  std::size_t with_path = 0;
  for (const Joining& joining : joinings) {
    if (!joining.through) continue;
    ++counts[*joining.through];
    ++with_path;
  }
  Connection connection{"", share_with(&Joining::adjacent), share_with(&Joining::connected),
                        share(with_path), share_with(&Joining::has_reverse_path)};
  for (const auto& [through, count] : counts) {
    PathShare& path = connection.paths.emplace_back(PathShare{{}, share(count)});
    for (const Node node : through) path.through.push_back(variables[node].name);
  }
  std::ranges::stable_sort(connection.paths, std::greater(), &PathShare::share);
  return connection;
}

}  // namespace

QueryResult find_connections(const RunSettings& settings, std::size_t replicates,
                             const QueryOptions& options, const GraphOfReplicate& graph_of,
                             const FittedGraph* fit) {
  const NameIndex names(settings.variables);
  const Arc ends{names.at(options.from, "the start of the paths"),
                 names.at(options.to, "the end of the paths")};
  if (ends.from == ends.to) {
    throw InputError(fmt::format("the paths start and end at {}; name two different variables",
                                 excerpt(options.from)));
  }
  const RunConstraints constraints(settings);
  QueryResult result{options.from, options.to, replicates};
  if (const Arc pair = pair_of(ends); fit != nullptr && fit->associations.contains(pair))
    result.association = fit->associations.at(pair);
  with_threads(options.threads, [&] {
    for (std::size_t learner = 0; learner < settings.learners.size(); ++learner) {
      std::vector<Joining> joinings(replicates);
      tbb::parallel_for(std::size_t{0}, replicates, [&](std::size_t replicate) {
        throw_if_stopped(options.should_stop);
        joinings[replicate] = joining_in(graph_of(learner, replicate), ends,
                                         settings.variables.size(), constraints.of(learner));
      });
      result.connections.push_back(connection_of(joinings, settings.variables));
      result.connections.back().spec = settings.learners[learner];
    }
  });
  return result;
}

QueryResult query(const BootstrapResult& result, const QueryOptions& options) {
  return find_connections(
      result.settings, result.settings.replicates, options,
      [&](std::size_t learner, std::size_t replicate) -> const ReplicateGraph& {
        return result.learners[learner].replicates[replicate];
      },
      result.learners.front().fit.get());
}

}  // namespace dagboot
