// Stochastic EM with a changing structure: fill the gaps somehow, then in turn fit a network to the
// filled table and draw the gaps again from that network.

#include "network/imputation.hpp"

#include <algorithm>
#include <utility>

#include "equivalence.hpp"
#include "network/fitting/fitting.hpp"
#include "network/gibbs_sampler.hpp"

namespace dagboot {
namespace {

constexpr int structure_rounds = 3;
constexpr int sweeps_per_structure = 2;

// Fills the gaps with copies of observed cells. Returns the gaps that are worth drawing again,
// which those of a constant column are not.
template <class Cell>
std::vector<Row> fill_from_observed(const Column& column, std::span<Cell> cells,
                                    RandomStream& random) {
  std::vector<Row> gaps;
  std::vector<Cell> observed;
  observed.reserve(cells.size());
  for (Row row = 0; row < cells.size(); ++row) {
    if (column.is_gap(row)) {
      gaps.push_back(row);
    } else {
      observed.push_back(cells[row]);
    }
  }
  if (observed.empty()) observed.push_back(0);
  for (const Row row : gaps) cells[row] = observed[random.below(observed.size())];
  if (std::ranges::adjacent_find(observed, std::not_equal_to()) == observed.end()) gaps.clear();
  return gaps;
}

}  // namespace

Table impute(const Table& with_gaps, const Learner& structure_learner, RandomStream& random,
             const StopCheck& should_stop) {
  if (!with_gaps.has_gaps()) return with_gaps;
  TableDraft draft(with_gaps);
  std::vector<std::vector<Row>> gaps;
  for (Node node = 0; node < with_gaps.column_count(); ++node) {
    const Column& column = with_gaps[node];
    gaps.push_back(column.is_categorical()
                       ? fill_from_observed(column, draft.codes(node), random)
                       : fill_from_observed(column, draft.values(node), random));
  }

  const Constraints kinds(with_gaps.variables(), {});
  for (int round = 0; round < structure_rounds; ++round) {
    const LearningTask task{draft.snapshot(), kinds, random.bits(), should_stop};
    const Dag dag = enforce(structure_learner.learn(task).dag, kinds);
    for (int sweep = 0; sweep < sweeps_per_structure; ++sweep) {
      throw_if_stopped(should_stop);
      const GibbsSampler sampler(dag, fit_distributions(draft.view(), dag, Estimator::smoothed));
      for (const Node node : dag.topological_order()) {
        sampler.redraw(draft, node, gaps[node], random);
      }
    }
  }
  return std::move(draft).finish();
}

}  // namespace dagboot
