#include "scores/scores.hpp"

#include <cmath>
#include <utility>

#include "sample/method_table.hpp"

namespace dagboot {
namespace {

using ScoreFactory = std::unique_ptr<Score>(const Sample&, const Spec&);

double penalty_factor(const Spec& spec) { return spec.number("penalty").value_or(1); }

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
         penalty.per_parent = std::log(static_cast<double>(sample.table().column_count()));
         return penalised_likelihood(sample, penalty);
       }},
      {"bde",
       {categorical},
       [](const Sample& sample, const Spec& spec) {
         return bdeu_score(sample, spec.number("iss").value_or(1));
       }},
      {"k2", {categorical}, [](const Sample& sample, const Spec&) { return k2_score(sample); }},
      {"bge", {continuous}, [](const Sample& sample, const Spec&) { return bge_score(sample); }}};
  return table;
}

}  // namespace

ScoreChoice::ScoreChoice(Spec spec) : spec_(std::move(spec)) {
  const std::string name = spec_.choice("score", method_names(score_table())).value_or("bic");
  if (const auto iss = spec_.number("iss")) {
    if (name != "bde") spec_.refuse("iss belongs to the bde score; add score=bde or leave it out");
    if (*iss < 1e-9 || *iss > 1e9) spec_.refuse("iss is out of range; give 1e-9 to 1e9");
  }
  if (const auto penalty = spec_.number("penalty")) {
    if (name != "bic" && name != "aic" && name != "ebic") {
      spec_.refuse(fmt::format("the {} score has no penalty; use bic, aic or ebic", name));
    }
    if (*penalty > 1e100) spec_.refuse("penalty is out of range; give 0 to 1e100");
  }
}

void ScoreChoice::check(DataKind kind) const { pick_method(score_table(), spec_, "score", kind); }

std::unique_ptr<Score> ScoreChoice::make(const Sample& sample) const {
  return pick_method(score_table(), spec_, "score", sample.kind()).make(sample, spec_);
}

}  // namespace dagboot
