#include "network/random_network.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include <fmt/format.h>

#include "learning/spec.hpp"
#include "network/fitting/least_squares.hpp"
#include "random_stream.hpp"

namespace dagboot {
namespace {

constexpr std::size_t most_generated_nodes = 100'000;
constexpr std::size_t most_generated_arcs = 1'000'000;
constexpr std::size_t most_generated_levels = 1000;

struct NetworkShape {
  std::size_t nodes = 0;
  std::size_t arcs = 0;
  // 0 for a Gaussian network.
  std::size_t levels = 0;
  std::size_t max_parents = 0;
};

// As many as keep a table within 4,096 rows, since it grows exponentially with the parents.
std::size_t default_max_parents(std::size_t nodes, std::size_t levels) {
  if (levels == 0) return nodes;
  std::size_t parents = 0;
  for (std::size_t rows = levels; rows <= 4096; rows *= levels) ++parents;
  return parents;
}

NetworkShape shape_of(const Spec& spec) {
  spec.expect_only({"nodes", "degree", "levels", "gaussian", "max-parents", "seed"});
  NetworkShape shape{.nodes = spec.whole_number("nodes", 1).value_or(20)};
  if (spec.choice("gaussian", {"true", "false", ""}).value_or("false") == "false") {
    shape.levels = spec.whole_number("levels", 2).value_or(2);
  } else if (spec.has("levels")) {
    spec.refuse("a Gaussian network has no levels; give either 'gaussian' or 'levels'");
  }
  if (shape.nodes > most_generated_nodes || shape.levels > most_generated_levels) {
    spec.refuse(fmt::format("that is too large; give at most {} nodes and {} levels",
                            most_generated_nodes, most_generated_levels));
  }
  shape.max_parents =
      spec.whole_number("max-parents").value_or(default_max_parents(shape.nodes, shape.levels));

  std::size_t room = 0;
  for (std::size_t earlier = 0; earlier < shape.nodes; ++earlier) {
    room += std::min(earlier, shape.max_parents);
  }
  room = std::min(room, most_generated_arcs);
  const auto nodes = static_cast<double>(shape.nodes);
  const double highest_degree = 2 * static_cast<double>(room) / nodes;
  const double degree = spec.number("degree").value_or(std::min(2.0, highest_degree));
  const double arcs = std::round(degree * nodes / 2);
  if (arcs > static_cast<double>(room)) {
    spec.refuse(fmt::format("{} nodes with up to {} parents each allow a degree of at most {:g}",
                            shape.nodes, std::min(shape.max_parents, shape.nodes - 1),
                            highest_degree));
  }
  shape.arcs = static_cast<std::size_t>(arcs);
  return shape;
}

// By position in a topological order. An arc's head is the later of two random positions that have
// room left, as it is where all pairs are equally likely.
std::vector<std::size_t> draw_parent_counts(const NetworkShape& shape, RandomStream& random) {
  std::vector<std::size_t> counts(shape.nodes);
  std::vector<Node> open(shape.nodes - 1);
  std::iota(open.begin(), open.end(), 1);
  for (std::size_t arc = 0; arc < shape.arcs; ++arc) {
    const std::size_t one = random.below(open.size());
    const std::size_t later = std::max<std::size_t>(one, random.below(open.size()));
    const std::size_t head = open[later];
    if (++counts[head] == std::min(head, shape.max_parents)) open.erase(open.begin() + later);
  }
  return counts;
}

Dag draw_random_dag(const NetworkShape& shape, RandomStream& random) {
  std::vector<Node> order(shape.nodes);
  std::iota(order.begin(), order.end(), 0);
  random.shuffle(order);
  const std::vector<std::size_t> counts = draw_parent_counts(shape, random);
  std::vector<Arc> arcs;
  // The first steps of a shuffle pick the parents; the earlier nodes need no order among them.
  for (std::size_t position = 1; position < shape.nodes; ++position) {
    for (std::size_t picked = 0; picked < counts[position]; ++picked) {
      std::swap(order[picked], order[picked + random.below(position - picked)]);
      arcs.push_back({order[picked], order[position]});
    }
  }
  return Dag(shape.nodes, arcs);
}

// Each row is uniform over all distributions, as are the gaps between uniform cuts of [0, 1].
void draw_probability_tables(Network::Model& model, RandomStream& random) {
  for (Node node = 0; node < model.dag.size(); ++node) {
    ProbabilityTable table{Strata::complete(model.variables, model.dag.parents(node)),
                           model.variables[node].levels.size()};
    std::vector<double> cuts(table.level_count);
    for (std::size_t stratum = 0; stratum < table.strata.count(); ++stratum) {
      std::ranges::generate(cuts, [&] { return random.uniform(); });
      cuts.back() = 1;
      std::ranges::sort(cuts);
      std::adjacent_difference(cuts.begin(), cuts.end(), std::back_inserter(table.probabilities));
    }
    model.distributions[node] = std::move(table);
  }
}

// Each variable is rescaled to a variance near 1 on a small pilot sample. Otherwise variances grow
// exponentially with depth, and give the causal order away.
void draw_regressions(Network::Model& model, RandomStream& random) {
  constexpr std::size_t pilot_rows = 256;
  TableDraft pilot(model.variables, pilot_rows);
  for (const Node node : model.dag.topological_order()) {
    LinearGaussian regression{.deviation = 1};
    for (const Node parent : model.dag.parents(node)) {
      const double size = 0.5 + random.uniform();
      regression.terms.push_back({.parent = parent, .slope = random.below(2) == 0 ? size : -size});
    }
    const std::span<double> values = pilot.values(node);
    for (std::size_t row = 0; row < pilot_rows; ++row) {
      values[row] = regression.mean(pilot.view(), row) + random.normal();
    }
    const double deviation = fit_least_squares(pilot.view(), node, {}).deviation;
    for (double& value : values) value /= deviation;
    for (LinearGaussian::Term& term : regression.terms) term.slope /= deviation;
    regression.deviation /= deviation;
    model.distributions[node] = RegressionTable{.regressions = {std::move(regression)}};
  }
}

}  // namespace

Network generate_network(std::string_view description, std::uint64_t seed) {
  const Spec spec("network", description);
  const NetworkShape shape = shape_of(spec);
  RandomStream random(spec.whole_number("seed").value_or(seed), 0, Purpose::network);
  Network::Model model{.dag = draw_random_dag(shape, random)};

  double cells = 0;
  for (Node node = 0; node < shape.nodes; ++node) {
    cells += std::pow(shape.levels, model.dag.parents(node).size() + 1);
  }
  if (cells > most_probabilities) {
    spec.refuse(fmt::format("it needs more than {} probabilities; lower max-parents or levels",
                            most_probabilities));
  }

  // Levels that are not numbers stay categorical in any program that reads a sample.
  std::vector<std::string> levels(shape.levels);
  for (std::size_t level = 0; level < levels.size(); ++level) {
    levels[level] = fmt::format("s{}", level + 1);
  }
  for (Node node = 0; node < shape.nodes; ++node) {
    model.variables.push_back({fmt::format("X{}", node + 1), levels});
  }
  model.distributions.resize(shape.nodes);
  if (levels.empty()) {
    draw_regressions(model, random);
  } else {
    draw_probability_tables(model, random);
  }
  return Network(std::make_shared<const Network::Model>(std::move(model)));
}

}  // namespace dagboot
