#include <limits>

#include <gtest/gtest.h>

#include "dagboot/learners/learners.hpp"
#include "learners/samples.hpp"
#include "scores/score_choice.hpp"
#include "support/graphs.hpp"

namespace dagboot::testing {
namespace {

// Strong effects, so that the sample is faithful to the graph.
Table gaussian_sample_of(const Dag& dag, std::size_t rows, RandomStream& random) {
  std::vector<std::vector<double>> values(dag.size(), std::vector<double>(rows));
  for (const Node node : dag.topological_order()) {
    for (double& value : values[node]) value = random.normal();
    for (const Node parent : dag.parents(node)) {
      const double slope = 0.3 + 0.3 * random.uniform();
      for (std::size_t row = 0; row < rows; ++row) values[node][row] += slope * values[parent][row];
    }
  }
  std::vector<Column> columns;
  for (Node node = 0; node < dag.size(); ++node) {
    columns.push_back(Column::continuous(std::to_string(node), values[node]));
  }
  return Table(columns);
}

// The best DAG on a set of nodes is a sink with some parents, and the best DAG on the rest.
double exhaustive_optimum(const Score& score, std::size_t size) {
  std::vector<double> best(1U << size, -std::numeric_limits<double>::infinity());
  best[0] = 0;
  for (unsigned set = 1; set < best.size(); ++set) {
    for (Node sink = 0; sink < size; ++sink) {
      const unsigned rest = set & ~(1U << sink);
      for (unsigned subset = 0; rest != set && subset <= rest; ++subset) {
        if ((subset & ~rest) != 0) continue;
        std::vector<Node> parents;
        for (Node node = 0; node < size; ++node) {
          if ((subset >> node & 1U) != 0) parents.push_back(node);
        }
        best[set] = std::max(best[set], best[rest] + score.of(sink, parents));
      }
    }
  }
  return best.back();
}

double learned_bic(const std::string& spec, const Sample& sample) {
  const auto score = ScoreChoice(Spec("learner", "hc")).make(sample);
  const Dag dag = make_learner(spec)->learn({sample.table()}).dag;
  double total = 0;
  for (Node node = 0; node < dag.size(); ++node) total += score->of(node, dag.parents(node));
  return total;
}

TEST(Optimum, IsReachedByGesAndBossWithPlentyOfData) {
  RandomStream random(8, 0, Purpose::network);
  for (int round = 0; round < 25; ++round) {
    const Sample sample(gaussian_sample_of(random_test_dag(6, 0.35, random), 30'000, random));
    const double optimum = exhaustive_optimum(*ScoreChoice(Spec("learner", "hc")).make(sample), 6);
    EXPECT_NEAR(learned_bic("ges", sample), optimum, 1e-6) << round;
    EXPECT_NEAR(learned_bic("boss", sample), optimum, 1e-6) << round;
  }
}

TEST(Optimum, IsNearerWithATabuListOrRestarts) {
  for (const char* spec : {"tabu", "hc:restarts=30,perturb=4"}) {
    RandomStream random(9, 0, Purpose::network);
    int improved = 0;
    for (int round = 0; round < 10; ++round) {
      const Sample sample(gaussian_sample_of(random_test_dag(12, 0.3, random), 1000, random));
      const double gain = learned_bic(spec, sample) - learned_bic("hc", sample);
      EXPECT_GE(gain, -1e-6) << spec;
      improved += gain > 1 ? 1 : 0;
    }
    EXPECT_GE(improved, 3) << spec;
  }
}

}  // namespace
}  // namespace dagboot::testing
