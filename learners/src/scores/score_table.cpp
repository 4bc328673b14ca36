#include "scores/score_table.hpp"

#include <cmath>
#include <utility>

namespace dagboot {
namespace {

double penalty_factor(const ScoreInput& input) { return input.spec.number("penalty").value_or(1); }

double log_variables(const ScoreInput& input) {
  return std::log(static_cast<double>(input.sample.table().column_count()));
}

Penalty bic_penalty(const ScoreInput& input) {
  return {.per_parameter = penalty_factor(input) * std::log(input.sample.rows()) / 2};
}

std::unique_ptr<Score> discounted(std::unique_ptr<Score> plain, const ScoreInput& input,
                                  Penalty penalty) {
  return discounted_score(std::move(plain), input.sample.table(), {input.sample, input.task},
                          penalty);
}

std::unique_ptr<Score> penalised(const ScoreInput& input, Penalty penalty) {
  return discounted(penalised_likelihood(input.sample, penalty), input, penalty);
}

// A marginal likelihood charges about what BIC does.
std::unique_ptr<Score> marginal(std::unique_ptr<Score> plain, const ScoreInput& input) {
  return discounted(std::move(plain), input, bic_penalty(input));
}

std::unique_ptr<Score> make_bic(const ScoreInput& input) {
  return penalised(input, bic_penalty(input));
}

std::unique_ptr<Score> make_aic(const ScoreInput& input) {
  return penalised(input, {.per_parameter = penalty_factor(input)});
}

std::unique_ptr<Score> make_ebic(const ScoreInput& input) {
  return penalised(input, {bic_penalty(input).per_parameter, log_variables(input)});
}

std::unique_ptr<Score> make_bde(const ScoreInput& input) {
  return marginal(bdeu_score(input.sample, input.spec.number("iss").value_or(1)), input);
}

std::unique_ptr<Score> make_k2(const ScoreInput& input) {
  return marginal(k2_score(input.sample), input);
}

std::unique_ptr<Score> make_bge(const ScoreInput& input) {
  return marginal(bge_score(input.sample), input);
}

std::unique_ptr<Score> make_rank(const ScoreInput& input) {
  return rank_score(input.sample, input.spec.number("penalty"), input.task);
}

// A marginal likelihood that adapts its prior charges about half of what BIC does.
std::unique_ptr<Score> make_adaptive(const ScoreInput& input) {
  const double per_parent =
      input.tuning.per_parent.value_or(penalty_factor(input) * log_variables(input));
  return discounted(
      adaptive_score(input.sample, per_parent, input.tuning.shares, input.term_tables), input,
      {std::log(input.sample.rows()) / 4, log_variables(input)});
}

// Turning arcs gains more than restarts do in the same time.
constexpr OrderEffort by_turning{.takes_shortcuts = true, .restarts = 15, .turns = 3};
// Making the score has searched and turned several times already.
constexpr OrderEffort after_searches{
    .takes_shortcuts = true, .restarts = 0, .turns = 1, .mends_families = true};

}  // namespace

ScoreFactory make_curves;

const std::vector<ScoreEntry>& score_table() {
  using enum DataKind;
  using enum ScoreEntry::Equivalents;
  static const std::vector<DataKind> any{categorical, continuous, mixed};
  static const std::vector<ScoreEntry> table{
      {.name = "bic", .kinds = any, .make = make_bic, .option = "penalty"},
      {.name = "aic", .kinds = any, .make = make_aic, .option = "penalty"},
      {.name = "ebic", .kinds = any, .make = make_ebic, .option = "penalty"},
      {.name = "bde", .kinds = {categorical}, .make = make_bde, .option = "iss"},
      {.name = "k2", .kinds = {categorical}, .make = make_k2, .equivalents = nearly_alike},
      {.name = "bge", .kinds = {continuous}, .make = make_bge, .depends_on_units = true},
      {.name = "rank",
       .kinds = any,
       .make = make_rank,
       .option = "penalty",
       .reads = Reads::ranks,
       .imputer = imputer_by_ranks,
       .order_effort = by_turning},
      {.name = "curves",
       .kinds = any,
       .make = make_curves,
       .option = "penalty",
       .reads = Reads::ranks,
       .equivalents = apart,
       .imputer = imputer_by_curves,
       .order_effort = after_searches,
       .follows_curves = true},
      {.name = "adaptive",
       .kinds = {categorical},
       .make = make_adaptive,
       .option = "penalty",
       .equivalents = apart,
       .order_effort = by_turning,
       .needs_distinct_rows = true}};
  return table;
}

}  // namespace dagboot
