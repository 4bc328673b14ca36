// Stochastic EM with a changing structure: fill the gaps somehow, then in turn learn a graph from
// the filled table, and draw the gaps again from their Markov blankets until that has converged.

#include "network/imputation.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <memory>
#include <optional>
#include <utility>

#include "families/scored_families.hpp"
#include "graph/equivalence.hpp"
#include "network/imputing/chained_regressions.hpp"
#include "network/imputing/curved_draws.hpp"
#include "network/imputing/filled_table.hpp"
#include "network/imputing/gibbs_sampler.hpp"
#include "network/imputing/joint_draws.hpp"
#include "table/level_groups.hpp"

namespace dagboot {
namespace {

constexpr int most_structures = 3;
// A first graph needs only its strong edges. One with curves takes several times as long a row.
constexpr std::size_t rough_rows_of_lines = 4000;
constexpr std::size_t rough_rows_of_curves = 1500;
constexpr double rough_tolerance = 0.15;
constexpr int most_sweeps_per_structure = 60;
// A variable that its blanket fixes to within 0.3 deviations would take ten sweeps to move one.
constexpr double close_misfit = -1.2;

// The least that each of a list of misfits has been.
class MisfitRecords {
 public:
  explicit MisfitRecords(double tolerance) : tolerance_(tolerance) {}

  // Whether one is less than ever, by more than the tolerance.
  bool are_broken_by(const std::vector<double>& misfits) {
    least_.resize(std::max(least_.size(), misfits.size()), std::numeric_limits<double>::infinity());
    bool is_broken = false;
    for (std::size_t i = 0; i < misfits.size(); ++i) {
      is_broken |= misfits[i] < least_[i] - tolerance_;
      least_[i] = std::min(least_[i], misfits[i]);
    }
    return is_broken;
  }

 private:
  double tolerance_;
  std::vector<double> least_;
};

// Draws every gap once, and returns by node how badly it was predicted.
std::vector<double> sweep_variables(FilledTable& table, const Dag& dag, bool by_ranks,
                                    ChainedRegressions& regressions, CurvedDraws* curves,
                                    RandomStream& random) {
  std::vector<double> misfits(dag.size());
  std::optional<GibbsSampler> sampler;
  if (curves != nullptr) curves->refit();
  for (const Node node : dag.topological_order()) {
    if (curves != nullptr && curves->covers(node)) {
      misfits[node] = curves->redraw(node, random);
    } else if (!by_ranks && table.view()[node].level_count > 0) {
      if (!sampler) sampler.emplace(table.view(), dag);
      sampler->redraw(table.draft(), node, table.gaps(node), random);
      table.update_features(node);
      misfits[node] = sampler->entropy(node);
    } else if (!table.gaps(node).empty()) {
      misfits[node] = regressions.redraw(node, random);
    }
  }
  return misfits;
}

// The first guesses blur every dependence, and each sweep takes away only a share of the blur. So
// close readings need dozens of sweeps, and loose ones two.
void draw_until_converged(FilledTable& table, const Dag& dag, bool by_ranks, bool by_curves,
                          double tolerance, RandomStream& random, const StopCheck& should_stop) {
  ChainedRegressions regressions(table, dag, !by_ranks);
  const std::unique_ptr<CurvedDraws> curves =
      by_curves ? std::make_unique<CurvedDraws>(table, dag) : nullptr;
  MisfitRecords alone(tolerance);
  MisfitRecords together(tolerance);
  std::vector<Node> close;
  for (int sweep = 0; sweep < most_sweeps_per_structure; ++sweep) {
    throw_if_stopped(should_stop);
    const bool improves = together.are_broken_by(redraw_together(table, dag, close, random));
    const std::vector<double> misfits =
        sweep_variables(table, dag, by_ranks, regressions, curves.get(), random);
    if (!alone.are_broken_by(misfits) && !improves) return;
    close.clear();
    for (Node node = 0; node < dag.size(); ++node) {
      if (table.view()[node].level_count == 0 && misfits[node] < close_misfit &&
          !(curves && curves->covers(node)))
        close.push_back(node);
    }
  }
}

// One row from each of equal stretches.
Table spread_rows(const Table& table, std::size_t count, RandomStream& random) {
  std::vector<Row> rows(count);
  const std::size_t stretch = table.row_count() / rows.size();
  for (std::size_t place = 0; place < rows.size(); ++place)
    rows[place] = place * table.row_count() / rows.size() + random.below(stretch);
  return table.select_rows(rows);
}

// The commonest levels show which variables a label is joined to, for a small part of the work.
Table with_few_levels(const Table& table) {
  std::vector<Column> columns = table.columns();
  for (Column& column : columns) {
    if (column.level_count() <= most_scored_levels || !column.variable().order.empty()) continue;
    const LevelGroups groups(level_counts(column), 0, most_scored_levels);
    std::vector<Level> codes(column.size());
    std::ranges::transform(column.codes(), codes.begin(),
                           [&](Level code) { return groups.of_level[code]; });
    column = Column::categorical(column.name(), column.variable().levels, std::move(codes));
  }
  return Table(std::move(columns));
}

double largest_share_of_gaps(const FilledTable& table, std::size_t variables) {
  std::size_t most = 0;
  for (Node node = 0; node < variables; ++node) most = std::max(most, table.gaps(node).size());
  return static_cast<double>(most) / static_cast<double>(table.view().row_count);
}

FilledTable::Features features_for(const Table& table, bool by_ranks) {
  if (by_ranks) return FilledTable::Features::by_ranks;
  return std::ranges::all_of(table.columns(), &Column::is_categorical)
             ? FilledTable::Features::none
             : FilledTable::Features::by_values;
}

}  // namespace

Table impute(const Table& with_gaps, const Learner& structure_learner, RandomStream& random,
             const StopCheck& should_stop, std::span<const std::uint32_t> clusters) {
  if (!with_gaps.has_gaps()) return with_gaps;
  const std::vector<Variable> variables = with_gaps.variables();
  const LearnerTraits traits = structure_learner.traits(variables);
  const bool by_ranks = traits.sees == LearnerTraits::Sees::ranks;
  FilledTable table(with_gaps, features_for(with_gaps, by_ranks), random);

  // The task does not tell of the gaps. An edge too many costs the imputation little, and the
  // blurred data already understates the true ones.
  LearningTask task{
      .constraints = {variables, {}, by_ranks ? ArcTypes::any : ArcTypes::conditional_gaussian},
      .should_stop = should_stop,
      .clusters = {clusters.begin(), clusters.end()},
      .is_rough = true};
  std::vector<Arc> last_skeleton;
  const auto rows = static_cast<double>(with_gaps.row_count());
  const double noise_of_draws = 1.5 / std::sqrt(rows);
  // On many rows the early graphs only take the blur away, for which their strong edges are enough.
  // With few gaps, one such graph and a few sweeps leave too little of it to matter.
  const std::size_t rough_rows = traits.follows_curves ? rough_rows_of_curves : rough_rows_of_lines;
  const bool is_long = clusters.empty() && with_gaps.row_count() > 2 * rough_rows;
  const bool is_brief = is_long && largest_share_of_gaps(table, variables.size()) < 0.15;
  const int structures = is_brief || traits.follows_curves ? 2 : most_structures;
  for (int round = 0; round < structures; ++round) {
    const bool is_rough = is_long && round + 1 < structures;
    task.data = table.draft().snapshot();
    if (is_rough) task.data = spread_rows(task.data, rough_rows, random);
    if (traits.follows_curves) task.data = with_few_levels(task.data);
    task.seed = random.bits();
    const Dag dag = enforce(structure_learner.learn(task).dag, task.constraints);
    // The first guesses are random, and such a mixture looks bent.
    const bool by_curves = traits.follows_curves && round > 0;
    const bool is_as_before = std::exchange(last_skeleton, dag.skeleton()) == dag.skeleton();
    if (!is_brief && is_as_before && !(by_curves && round == 1)) {
      if (is_rough) continue;
      break;
    }
    const double tolerance = is_brief && is_rough ? rough_tolerance : noise_of_draws;
    draw_until_converged(table, dag, by_ranks, by_curves, tolerance, random, should_stop);
  }
  return std::move(table.draft()).finish();
}

}  // namespace dagboot
