#include "scores/scores.hpp"

#include <cmath>
#include <utility>

#include "sample/method_table.hpp"

namespace dagboot {
namespace {

using ScoreFactory = std::unique_ptr<Score>(const Sample&, const Spec&);

double penalty_factor(const Spec& spec) { return spec.number("penalty").value_or(1); }

double log_variables(const Sample& sample) {
  return std::log(static_cast<double>(sample.table().column_count()));
}

Penalty bic_penalty(const Sample& sample, const Spec& spec) {
  return {.per_parameter = penalty_factor(spec) * std::log(sample.rows()) / 2};
}

const std::vector<Method<ScoreFactory>>& score_table() {
  using enum DataKind;
  static const std::vector<Method<ScoreFactory>> table{
      {"bic",
       {categorical, continuous, mixed},
       [](const Sample& sample, const Spec& spec) {
         return penalised_likelihood(sample, bic_penalty(sample, spec));
       }},
      {"aic",
       {categorical, continuous, mixed},
       [](const Sample& sample, const Spec& spec) {
         return penalised_likelihood(sample, {.per_parameter = penalty_factor(spec)});
       }},
      {"ebic",
       {categorical, continuous, mixed},
       [](const Sample& sample, const Spec& spec) {
         Penalty penalty = bic_penalty(sample, spec);
         penalty.per_parent = log_variables(sample);
         return penalised_likelihood(sample, penalty);
       }},
      {"bde",
       {categorical},
       [](const Sample& sample, const Spec& spec) {
         return bdeu_score(sample, spec.number("iss").value_or(1));
       }},
      {"k2", {categorical}, [](const Sample& sample, const Spec&) { return k2_score(sample); }},
      {"bge", {continuous}, [](const Sample& sample, const Spec&) { return bge_score(sample); }},
      // These two are made apart, from more than a sample and a spec.
      {"rank", {categorical, continuous, mixed}, nullptr},
      {"adaptive", {categorical}, nullptr},
      // Stands for one of the others.
      {"auto", {categorical, continuous, mixed}, nullptr}};
  return table;
}

}  // namespace

ScoreChoice::ScoreChoice(Spec spec, Equivalence equivalence)
    : spec_(std::move(spec)),
      name_(spec_.choice("score", method_names(score_table())).value_or("bic")),
      equivalence_(equivalence),
      term_tables_(std::make_shared<TermTables>()) {
  if (name_ == "adaptive" && equivalence == Equivalence::needed) {
    spec_.refuse(fmt::format(
        "{} needs a score that is equal for equivalent graphs, and adaptive is not; use the "
        "learner boss, or the score auto, bde or bic",
        spec_.name()));
  }
  if (const auto iss = spec_.number("iss")) {
    if (name_ != "bde") spec_.refuse("iss belongs to the bde score; add score=bde or leave it out");
    if (*iss < 1e-9 || *iss > 1e9) spec_.refuse("iss is out of range; give 1e-9 to 1e9");
  }
  if (const auto penalty = spec_.number("penalty")) {
    if (name_ == "bde" || name_ == "k2" || name_ == "bge" || is_auto()) {
      spec_.refuse(
          fmt::format("the {} score has no penalty; use bic, aic, ebic, rank or adaptive", name_));
    }
    if (*penalty > 1e100) spec_.refuse("penalty is out of range; give 0 to 1e100");
  }
}

std::string_view ScoreChoice::name(bool has_ranks) const {
  if (!is_auto()) return name_;
  if (has_ranks) return "rank";
  return equivalence_ == Equivalence::needed ? "bic" : "adaptive";
}

void ScoreChoice::check(DataKind kind) const { pick_method(score_table(), spec_, "score", kind); }

std::unique_ptr<Score> ScoreChoice::make(const Sample& sample, const LearningTask& task) const {
  check(sample.kind());
  const std::string_view chosen = name(sample.has_ranks());
  if (chosen == "rank") return rank_score(sample, spec_.number("penalty"), task);
  if (chosen == "adaptive")
    return adaptive(sample, task, penalty_factor(spec_) * log_variables(sample), PriorShares::even);
  return discounted(method_named(score_table(), chosen).make(sample, spec_), sample, task);
}

std::unique_ptr<Score> ScoreChoice::adaptive(const Sample& sample, const LearningTask& task,
                                             double per_parent, PriorShares shares) const {
  return discounted(adaptive_score(sample, per_parent, shares, term_tables_), sample, task);
}

std::unique_ptr<Score> ScoreChoice::discounted(std::unique_ptr<Score> plain, const Sample& sample,
                                               const LearningTask& task) const {
  // A marginal likelihood charges about what BIC does, and one that adapts its prior half of that.
  Penalty penalty = bic_penalty(sample, spec_);
  const double log_variables = std::log(static_cast<double>(sample.table().column_count()));
  if (name_ == "aic") penalty.per_parameter = penalty_factor(spec_);
  if (name_ == "ebic") penalty.per_parent = log_variables;
  if (name(false) == "adaptive") penalty = {std::log(sample.rows()) / 4, log_variables};
  return discounted_score(std::move(plain), sample.table(), {sample, task}, penalty);
}

}  // namespace dagboot
