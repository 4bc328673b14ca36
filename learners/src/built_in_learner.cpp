#include "built_in_learner.hpp"

#include <utility>

#include "default_imputer.hpp"
#include "random_stream.hpp"
#include "search/gain_cache.hpp"

namespace dagboot {
namespace {

Sample sample_as(const Table& data, bool as_ranks) {
  return as_ranks ? Sample(data, AsRanks{}) : Sample(data);
}

constexpr std::size_t sketch_rows = 30'000;

// One row from each of equal stretches.
LearningTask on_fewer_rows(LearningTask task) {
  RandomStream random(task.seed, 1, Purpose::learner);
  const std::size_t all = task.data.row_count();
  std::vector<Row> rows(sketch_rows);
  for (std::size_t place = 0; place < rows.size(); ++place)
    rows[place] = place * all / rows.size() + random.below(all / rows.size());
  task.data = task.data.select_rows(rows);
  if (task.with_gaps.column_count() > 0) task.with_gaps = task.with_gaps.select_rows(rows);
  return task;
}

}  // namespace

BuiltInLearner::BuiltInLearner(const Spec& spec, Algorithm algorithm, Uses uses,
                               Equivalence equivalence)
    : name_(spec.text()),
      algorithm_(std::move(algorithm)),
      most_parents_(spec.whole_number("max-parents")),
      largest_conditioning_set_(spec.whole_number("max-conditioning")),
      most_subsets_(spec.whole_number("max-subsets", 1)) {
  if (uses != Uses::test) score_.emplace(spec, equivalence);
  if (uses != Uses::score) test_.emplace(spec);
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

  const Sample sample = main_sample(data);
  const std::unique_ptr<const Sample> test_sample(
      test_needs_own_sample() ? new Sample(sample_as(data, test_->is_rank())) : nullptr);
  const std::unique_ptr<Score> score = make_score(sample, task);
  const Sample& tested = test_sample ? *test_sample : sample;
  const std::unique_ptr<IndependenceTest> test =
      test_ ? discounted_test(test_->make(tested), {tested, task}) : nullptr;
  const auto variables = static_cast<double>(data.column_count());
  const bool reads_rows = !sample.has_ranks() && sample.kind() != DataKind::continuous;
  const double cycles_per_pair = reads_rows ? 50 + sample.rows() / 50 : 30;
  Problem problem{
      .rules = ArcRules(sample.table(), task.constraints, most_parents_, arc_types()),
      .score = score.get(),
      .test = test.get(),
      .largest_conditioning_set = largest_conditioning_set_.value_or(data.column_count()),
      .most_subsets = most_subsets_.value_or(test ? test->usual_most_subsets() : 0),
      .reads_rows = reads_rows,
      .cycles_per_sweep = variables * variables * cycles_per_pair,
      .seed = task.seed,
      .should_stop = task.should_stop};
  if (reads_rows && task.clusters.empty() && data.row_count() > 2 * sketch_rows) {
    problem.learn_from_fewer_rows = [&] {
      LearnedGraph sketch = learn(on_fewer_rows(task));
      problem.scores_computed.add(sketch.evaluations);
      return std::move(sketch.dag);
    };
  }
  Dag dag = algorithm_(problem);
  return {std::move(dag),
          problem.scores_computed.total() + (test ? test->evaluations().total() : 0),
          test ? test->searches_given_up().total() : 0};
}

std::shared_ptr<const Learner> BuiltInLearner::adapted_to(const Table& data) const {
  if (!score_ || !score_->is_auto()) return nullptr;
  auto adapted = std::make_shared<BuiltInLearner>(*this);
  adapted->plan_ = std::make_shared<const ScorePlan>(data);
  return adapted;
}

LearnerTraits BuiltInLearner::traits(const std::vector<Variable>& variables) const {
  using Sees = LearnerTraits::Sees;
  if (lacks_plan()) return {.arc_types = arc_types()};
  const bool counts = plan_ || kind_of(variables) == DataKind::categorical;
  const Sees without_ranks = counts ? Sees::counts : Sees::lines;
  const std::string_view score = score_ ? score_->name(uses_ranks()) : "";
  return {.sees = uses_ranks() ? Sees::ranks : without_ranks,
          .arc_types = arc_types(),
          .needs_distinct_rows = score == "adaptive",
          .depends_on_units = score == "bge",
          .choice = plan_ ? plan_->sentence(score) : "",
          .labels = plan_ ? plan_->labels() : std::vector<std::string>()};
}

double BuiltInLearner::cache_bytes(std::size_t variables) const {
  const bool caches_gains = name_.starts_with("boss") || name_.starts_with("ges");
  return caches_gains ? std::min<double>(GainCache::most_bytes, 400.0 * variables * variables) : 0;
}

// Gaps must be filled the way that the learner looks at the data, or what the imputer cannot see
// comes out weakened, and its neighbours get a false edge.
std::shared_ptr<const Learner> BuiltInLearner::imputer() const {
  return make_learner(uses_ranks() ? imputer_by_ranks : default_imputer);
}

bool BuiltInLearner::uses_ranks() const {
  if (plan_) return plan_->uses_ranks();
  return score_ ? score_->name(false) == "rank" : test_->is_rank();
}

bool BuiltInLearner::test_needs_own_sample() const {
  if (!score_ || !test_ || !test_->is_named()) return false;
  return score_->is_auto() || test_->is_rank() != uses_ranks();
}

ArcTypes BuiltInLearner::arc_types() const {
  return uses_ranks() || (score_ && score_->is_auto()) ? ArcTypes::any
                                                       : ArcTypes::conditional_gaussian;
}

std::unique_ptr<Score> BuiltInLearner::make_score(const Sample& sample,
                                                  const LearningTask& task) const {
  if (!score_) return nullptr;
  const bool is_planned = plan_ && score_->name(uses_ranks()) == "adaptive";
  if (!is_planned) return score_->make(sample, task);
  return score_->adaptive(sample, task, plan_->per_parent(), PriorShares::leaning);
}

Sample BuiltInLearner::main_sample(const Table& data) const {
  return plan_ ? plan_->sample_of(data) : sample_as(data, uses_ranks());
}

}  // namespace dagboot
