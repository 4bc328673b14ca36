#include <gtest/gtest.h>

#include "algorithms/algorithms.hpp"
#include "graph/equivalence.hpp"
#include "learners/samples.hpp"
#include "support/graphs.hpp"

namespace dagboot::testing {
namespace {

// Two nodes are d-separated if the set cuts them apart in the moral graph of everyone's ancestors.
class DSeparationOracle : public IndependenceTest {
 public:
  explicit DSeparationOracle(const Dag& dag) : dag_(dag) {}

  double strength(const Evidence& /*evidence*/) const override { return 1; }
  Evidence with_fewer_rows(const Evidence& evidence, double /*factor*/) const override {
    return evidence;
  }

 private:
  Evidence compute(Node first, Node second, NodeSpan given) const override {
    const auto mask_of = [](NodeSpan nodes) {
      unsigned mask = 0;
      for (const Node node : nodes) mask |= 1U << node;
      return mask;
    };
    unsigned ancestors = mask_of(given) | 1U << first | 1U << second;
    std::vector<unsigned> families;
    std::vector<Node> children_first = dag_.topological_order();
    std::ranges::reverse(children_first);
    for (const Node node : children_first) {
      if ((ancestors >> node & 1U) == 0) continue;
      ancestors |= mask_of(dag_.parents(node));
      families.push_back((mask_of(dag_.parents(node)) | 1U << node) & ~mask_of(given));
    }
    unsigned reached = 1U << first;
    for (std::size_t round = 0; round < dag_.size(); ++round) {
      for (const unsigned family : families) reached |= (family & reached) != 0 ? family : 0;
    }
    return {.dependent = (reached >> second & 1U) != 0};
  }

  const Dag& dag_;
};

TEST(Oracle, LeadsConstraintBasedLearnersToTheTrueCpdag) {
  const std::size_t size = 9;
  const Table table = chained_table(3, repeated(size, 0));
  RandomStream random(6, 0, Purpose::network);
  for (int round = 0; round < 150; ++round) {
    const Dag truth = random_test_dag(size, 0.1 + 0.4 * random.uniform(), random);
    const DSeparationOracle oracle(truth);
    const Problem problem{.rules = ArcRules(table, {}), .test = &oracle};
    for (const auto configure :
         {grow_shrink, incremental_association, interleaved_incremental_association, pc_stable}) {
      const Dag learned = configure(Spec("learner", "any"))(problem);
      ASSERT_EQ(text_of(cpdag(learned)), text_of(cpdag(truth))) << round;
    }
  }
}

// Rewards every arc, so that a search draws all that it is allowed to.
class EveryArcGains : public Score {
 public:
  double of(Node /*child*/, NodeSpan parents) const override {
    return static_cast<double>(parents.size());
  }
};

TEST(Oracle, LeadsMmhcToTheTrueSkeleton) {
  const std::size_t size = 9;
  const Table table = chained_table(3, repeated(size, 0));
  const EveryArcGains score;
  RandomStream random(7, 0, Purpose::network);
  for (int round = 0; round < 150; ++round) {
    const Dag truth = random_test_dag(size, 0.1 + 0.4 * random.uniform(), random);
    const DSeparationOracle oracle(truth);
    const Problem problem{.rules = ArcRules(table, {}, size), .score = &score, .test = &oracle};
    ASSERT_EQ(max_min_hill_climbing(Spec("learner", "mmhc"))(problem).skeleton(), truth.skeleton());
  }
}

}  // namespace
}  // namespace dagboot::testing
