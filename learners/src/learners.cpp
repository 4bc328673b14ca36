#include "dagboot/learners/learners.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include <fmt/format.h>

#include "algorithms/algorithms.hpp"
#include "command_learner.hpp"
#include "independence/tests.hpp"
#include "scores/scores.hpp"

namespace dagboot {
namespace {

enum class Uses { score, test, both };

struct AlgorithmRow {
  std::string name;
  Algorithm (*configure)(const Spec&);
  Uses uses;
  std::string summary;
  std::vector<std::string> own_options = {};

  std::vector<std::string> options() const {
    std::vector<std::string> all;
    const auto append = [&](const std::vector<std::string>& more) {
      all.insert(all.end(), more.begin(), more.end());
    };
    if (uses != Uses::test) append(ScoreChoice::options());
    if (uses != Uses::test) append({"max-parents"});
    if (uses != Uses::score) append(TestChoice::options());
    if (uses != Uses::score) append({"max-conditioning"});
    append(own_options);
    return all;
  }
};

const std::vector<AlgorithmRow>& algorithm_table() {
  using enum Uses;
  static const std::vector<AlgorithmRow> table{
      {"hc", hill_climbing, score, "hill climbing", {"restarts", "perturb"}},
      {"tabu", tabu_search, score, "hill climbing with a tabu list", {"tabu", "max-tabu"}},
      {"ges", greedy_equivalence_search, score, "greedy equivalence search"},
      {"boss", best_order_score_search, score, "best order score search", {"restarts", "perturb"}},
      {"gs", grow_shrink, test, "Grow-Shrink"},
      {"iamb", incremental_association, test, "incremental association"},
      {"inter-iamb", interleaved_incremental_association, test, "interleaved iamb"},
      {"pc-stable", pc_stable, test, "order-independent PC"},
      {"mmhc", max_min_hill_climbing, both, "max-min hill climbing"}};
  return table;
}

// Joins an algorithm to the score and the test that its spec asks for.
class BuiltInLearner final : public Learner {
 public:
  BuiltInLearner(const Spec& spec, const AlgorithmRow& row)
      : name_(spec.text()),
        algorithm_(row.configure(spec)),
        most_parents_(spec.whole_number("max-parents")),
        largest_conditioning_set_(spec.whole_number("max-conditioning")) {
    if (row.uses != Uses::test) score_.emplace(spec);
    if (row.uses != Uses::score) test_.emplace(spec);
  }

  std::string name() const override { return name_; }

  void check(const std::vector<Variable>& variables) const override {
    chosen_kernels();
    if (score_) score_->check(kind_of(variables));
    if (test_) test_->check(kind_of(variables));
  }

  LearnedGraph learn(const LearningTask& task) const override {
    const Table& data = task.data;
    if (data.row_count() == 0)
      throw InputError("the table to learn from has no rows; give it some");
    const Sample sample(data);
    const std::unique_ptr<Score> score = score_ ? score_->make(sample) : nullptr;
    const std::unique_ptr<IndependenceTest> test = test_ ? test_->make(sample) : nullptr;
    const auto variables = static_cast<double>(data.column_count());
    const double cycles_per_pair =
        sample.kind() == DataKind::continuous ? 30 : 50 + sample.rows() / 50;
    const Problem problem{
        .rules = ArcRules(data, task.constraints, most_parents_),
        .score = score.get(),
        .test = test.get(),
        .largest_conditioning_set = largest_conditioning_set_.value_or(data.column_count()),
        .cycles_per_sweep = variables * variables * cycles_per_pair,
        .seed = task.seed,
        .should_stop = task.should_stop};
    Dag dag = algorithm_(problem);
    return {std::move(dag),
            problem.scores_computed.total() + (test ? test->evaluations().total() : 0)};
  }

 private:
  std::string name_;
  Algorithm algorithm_;
  std::optional<std::size_t> most_parents_;
  std::optional<std::size_t> largest_conditioning_set_;
  std::optional<ScoreChoice> score_;
  std::optional<TestChoice> test_;
};

}  // namespace

std::shared_ptr<const Learner> make_learner(std::string_view spec) {
  if (spec == "exec" || spec.starts_with("exec:") || spec.starts_with("exec,")) {
    return make_command_learner(spec);
  }
  const Spec parsed("learner", spec);
  const std::vector<AlgorithmRow>& table = algorithm_table();
  const auto row = std::ranges::find(table, parsed.name(), &AlgorithmRow::name);
  if (row == table.end()) {
    std::vector<std::string> names(table.size());
    std::ranges::transform(table, names.begin(), &AlgorithmRow::name);
    parsed.refuse(
        fmt::format("there is no such learner; use {} or exec:COMMAND", fmt::join(names, ", ")));
  }
  parsed.expect_only(row->options());
  return std::make_shared<BuiltInLearner>(parsed, *row);
}

std::vector<LearnerDescription> describe_learners() {
  std::vector<LearnerDescription> descriptions;
  for (const AlgorithmRow& row : algorithm_table()) {
    descriptions.push_back({row.name, row.summary, row.options()});
  }
  return descriptions;
}

}  // namespace dagboot
