#include "built_in_learner.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "algorithm_table.hpp"
#include "learning/default_imputer.hpp"
#include "learning/task_rows.hpp"
#include "random_stream.hpp"
#include "search/gain_cache.hpp"
#include "table/series.hpp"

namespace dagboot {
namespace {

std::unique_ptr<Sample> sample_as(const Table& data, Reads reads) {
  return reads == Reads::ranks ? std::make_unique<Sample>(data, AsRanks{})
                               : std::make_unique<Sample>(data);
}

// Enough for all but the faintest edges, which the pass over all rows then adds.
constexpr std::size_t sketch_rows = 30'000;

// One row from each of equal stretches.
LearningTask on_fewer_rows(const LearningTask& task) {
  RandomStream random(task.seed, 1, Purpose::learner);
  const std::size_t all = task.data.row_count();
  std::vector<Row> rows(sketch_rows);
  for (std::size_t place = 0; place < rows.size(); ++place)
    rows[place] = place * all / rows.size() + random.below(all / rows.size());
  return on_rows(task, rows);
}

}  // namespace

BuiltInLearner::BuiltInLearner(const Spec& spec, Algorithm algorithm, AlgorithmTraits traits)
    : name_(spec.text()),
      algorithm_(std::move(algorithm)),
      caches_gains_(traits.caches_gains),
      most_parents_(spec.whole_number("max-parents")),
      largest_conditioning_set_(spec.whole_number("max-conditioning")),
      most_subsets_(spec.whole_number("max-subsets", 1)) {
  if (traits.uses != Uses::test) score_.emplace(spec, traits.equivalence);
  if (traits.uses != Uses::score) test_.emplace(spec);
}

void BuiltInLearner::check(const std::vector<Variable>& variables) const {
  chosen_kernels();
  if (score_) score_->check(kind_of(variables));
  if (test_) test_->check(kind_of(variables));
}

LearnedGraph BuiltInLearner::learn(const LearningTask& task) const {
  const Table& data = task.data;
  if (data.row_count() == 0) throw InputError("the table to learn from has no rows; give it some");
  if (lacks_plan()) return adapted_to(data)->learn(task);
  if (has_widening_to_decide()) return widened_for(task)->learn(task);

  const std::unique_ptr<Sample> own_sample = main_sample(task);
  const Sample& sample = *own_sample;
  if (task.is_rough) {
    own_sample->allow(Allowance::for_filling_gaps);
  } else if (plan_) {
    own_sample->allow(data.row_count() < plan_->rows() ? Allowance::for_a_part_of_the_rows
                                                       : Allowance::for_all_rows);
  }
  FittedFactors factors;
  if (widening_ && widening_->factors > 0)
    factors = hold_factors_fixed(*own_sample, widening_->factors, task);
  const std::unique_ptr<const Sample> test_sample =
      test_needs_own_sample() ? sample_as(data, test_->reads()) : nullptr;
  const std::unique_ptr<Score> score = score_ ? score_->make(sample, task) : nullptr;
  const Sample& tested = test_sample ? *test_sample : sample;
  const std::unique_ptr<IndependenceTest> test =
      test_ ? discounted_test(test_->make(tested), {tested, task}) : nullptr;
  const auto variables = static_cast<double>(data.column_count());
  const bool reads_rows = !sample.has_ranks() && sample.kind() != DataKind::continuous;
  const double cycles_per_pair = reads_rows ? 50 + sample.rows() / 50 : 30;
  Problem problem{
      .rules = ArcRules(sample.table(), task.constraints, most_parents_, arc_types()),
      .score = score.get(),
      .order_effort = score_ ? score_->entry().order_effort : OrderEffort{},
      .test = test.get(),
      .largest_conditioning_set = largest_conditioning_set_.value_or(data.column_count()),
      .most_subsets = most_subsets_.value_or(test ? test->usual_most_subsets() : 0),
      .reads_rows = reads_rows,
      .cycles_per_sweep = variables * variables * cycles_per_pair,
      .seed = task.seed,
      .should_stop = task.should_stop,
      .budget = &sample.budget()};
  // A named score keeps the graphs that it gave in earlier releases.
  if (plan_ && plan_->uses_ranks()) problem.order_effort.mends_families = true;
  if (reads_rows && task.clusters.empty() && data.row_count() > 2 * sketch_rows) {
    problem.learn_from_fewer_rows = [&] {
      LearnedGraph sketch = learn(on_fewer_rows(task));
      problem.scores_computed.add(sketch.evaluations);
      return std::move(sketch.dag);
    };
  }
  Dag dag = algorithm_(problem);
  std::shared_ptr<const LearnedDetails> details =
      details_of(dag, data, score.get(), std::move(factors));
  return {std::move(dag),
          problem.scores_computed.total() + (test ? test->evaluations().total() : 0),
          test ? test->searches_given_up().total() : 0, std::move(details)};
}

std::shared_ptr<const LearnedDetails> BuiltInLearner::details_of(const Dag& dag, const Table& data,
                                                                 const Score* score,
                                                                 FittedFactors factors) const {
  if (reads() != Reads::ranks) return nullptr;
  LearnedDetails details{.loadings = std::move(factors.loadings),
                         .factors = std::move(factors.draws)};
  for (Node child = 0; child < dag.size() && score != nullptr; ++child) {
    for (const Node parent : score->curved_parents(child, dag.parents(child)))
      details.curved_arcs.push_back({parent, child});
  }
  for (const Arc& arc : dag.arcs()) {
    if (widening_ && widening_->explained_by_a_factor.contains(
                         std::minmax(data[arc.from].name(), data[arc.to].name())))
      details.explained_by_a_factor.push_back(arc);
  }
  return std::make_shared<const LearnedDetails>(std::move(details));
}

std::shared_ptr<const Learner> BuiltInLearner::with_factors(
    std::optional<std::size_t> count) const {
  const bool can_fit = (lacks_plan() || reads() == Reads::ranks) && !test_needs_own_sample();
  if (!can_fit && count.value_or(0) > 0) {
    throw InputError(fmt::format(
        "'{}' cannot fit `hidden_factors`; give it score=auto, rank or curves, or test=rank",
        name_));
  }
  if (!can_fit) return nullptr;
  auto changed = std::make_shared<BuiltInLearner>(*this);
  changed->wanted_factors_ = count;
  return changed;
}

bool BuiltInLearner::has_widening_to_decide() const {
  return !widening_ && reads() == Reads::ranks && (plan_ || wanted_factors_ != 0);
}

std::shared_ptr<const Learner> BuiltInLearner::widened_for(const LearningTask& all_rows) const {
  const std::size_t variables = present_columns(all_rows.data).column_count();
  if (wanted_factors_ > most_factors_among(variables)) {
    throw InputError(
        fmt::format("`hidden_factors` is {}, but {} variables can show at most {}; give fewer",
                    *wanted_factors_, variables, most_factors_among(variables)));
  }
  auto widened = std::make_shared<BuiltInLearner>(*this);
  const auto sample_for_a_choice = [&](const LearningTask& task) {
    std::unique_ptr<Sample> sample = main_sample(task);
    sample->allow(Allowance::for_a_choice);
    return sample;
  };
  WideningRequest request{sample_for_a_choice, std::nullopt, wanted_factors_};
  if (!plan_ || !score_->can_follow_curves())
    request.curves = score_ && score_->entry().follows_curves;
  widened->widening_ = std::make_shared<const Widening>(widen(all_rows, request));
  if (plan_)
    widened->score_->settle(plan_->scores(widened->widening_->needs_curves), plan_->tuning());
  return widened;
}

std::shared_ptr<const Learner> BuiltInLearner::adapted_to(const Table& data) const {
  if (!score_ || !score_->is_auto()) return nullptr;
  auto adapted = std::make_shared<BuiltInLearner>(*this);
  adapted->plan_ = std::make_shared<const ScorePlan>(data, wanted_factors_.value_or(0) > 0);
  adapted->score_->settle(adapted->plan_->scores(false), adapted->plan_->tuning());
  return adapted;
}

LearnerTraits BuiltInLearner::traits(const std::vector<Variable>& variables) const {
  using Sees = LearnerTraits::Sees;
  if (lacks_plan()) return {.arc_types = arc_types()};
  const bool counts = plan_ || kind_of(variables) == DataKind::categorical;
  const Sees without_ranks = counts ? Sees::counts : Sees::lines;
  return {.sees = reads() == Reads::ranks ? Sees::ranks : without_ranks,
          .arc_types = arc_types(),
          .needs_distinct_rows = score_ && score_->entry().needs_distinct_rows,
          .depends_on_units = score_ && score_->entry().depends_on_units,
          .choice = plan_ ? plan_->sentence(score_->entry()) : "",
          .labels = plan_ ? plan_->labels() : std::vector<std::string>(),
          .follows_curves = score_ && score_->entry().follows_curves,
          .weighs_curves =
              score_ && (score_->entry().follows_curves || (plan_ && score_->can_follow_curves())),
          .hidden_factors = widening_ ? widening_->factors : 0};
}

double BuiltInLearner::cache_bytes(std::size_t variables) const {
  return caches_gains_ ? std::min<double>(GainCache::most_bytes, 400.0 * variables * variables) : 0;
}

std::shared_ptr<const Learner> BuiltInLearner::imputer() const {
  if (lacks_plan()) return make_built_in_learner(default_imputer);
  if (score_) return make_built_in_learner(score_->entry().imputer);
  return make_built_in_learner(reads() == Reads::ranks ? imputer_by_ranks : default_imputer);
}

Reads BuiltInLearner::reads() const { return score_ ? score_->entry().reads : test_->reads(); }

bool BuiltInLearner::test_needs_own_sample() const {
  if (!score_ || !test_ || !test_->is_named()) return false;
  return score_->is_auto() || test_->reads() != reads();
}

ArcTypes BuiltInLearner::arc_types() const {
  const bool is_free = (score_ && score_->is_auto()) || reads() == Reads::ranks;
  return is_free ? ArcTypes::any : ArcTypes::conditional_gaussian;
}

std::unique_ptr<Sample> BuiltInLearner::main_sample(const LearningTask& task) const {
  std::unique_ptr<Sample> sample =
      plan_ ? plan_->sample_of(task.data) : sample_as(task.data, reads());
  if (!sample->has_ranks() || task.cycles.column_count() == 0) return sample;
  Background cycles;
  for (const Column& wave : task.cycles.columns())
    cycles.add({wave.values().begin(), wave.values().end()}, 1);
  sample->hold_fixed(std::move(cycles));
  return sample;
}

}  // namespace dagboot
