#include "questions/effect_regressions.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <iterator>
#include <map>
#include <utility>

#include "curves/bends.hpp"
#include "effects/course.hpp"
#include "intervals.hpp"
#include "jobs/whole_fit.hpp"
#include "learning/widening_learner.hpp"
#include "table/level_groups.hpp"

namespace dagboot {
namespace {

// A curve that is not held fixed leaves a bias, and a column too many costs one row. So variables
// get a bend, or a level its own mean, for every so many rows, whether or not the data asks for it.
constexpr std::size_t rows_per_held_bend = 100;
constexpr std::size_t rows_per_held_level = 20;
constexpr std::size_t most_held_levels = 64;
// Beyond this, ordered values are amounts rather than codes, and a spline follows them.
constexpr std::size_t most_held_steps = 24;
// Their number grows with the square.
constexpr std::size_t most_variables_with_products = 5;
// A parabola, an S and a wave; five are as many as the score `curves` usually takes.
constexpr std::size_t bends_of_a_trend = 3;
constexpr std::size_t bends_of_a_curve = 5;
// The chance that a straight effect is called curved.
constexpr double level_of_a_bend = 0.01;
// The ends of a spline rest on too few rows.
constexpr std::array shares_of_curve_points{0.05, 0.15, 0.3, 0.5, 0.7, 0.85, 0.95};

std::vector<Numbers> bends_along(const Numbers& scores, std::size_t most) {
  std::vector<Numbers> bends(std::min(most, usable_bends(scores)), Numbers(scores.size()));
  for (std::size_t row = 0; row < scores.size(); ++row) {
    const auto of_row = bends_of(scores[row]);
    for (std::size_t bend = 0; bend < bends.size(); ++bend) bends[bend][row] = of_row[bend];
  }
  return bends;
}

// An indicator for each common value; none if there are more values than `most`.
std::vector<Numbers> steps_along(const Numbers& scores, std::size_t most) {
  std::map<double, std::size_t> rows_by_score;
  for (const double score : scores) {
    ++rows_by_score[score];
    if (rows_by_score.size() > most) return {};
  }
  std::vector<Numbers> steps;
  for (const auto& [score, rows] : rows_by_score) {
    if (rows < fewest_rows_of_an_indicator) continue;
    std::ranges::transform(scores, steps.emplace_back(scores.size()).begin(),
                           [step = score](double own) { return own == step ? 1 : 0; });
  }
  return steps;
}

// The first is its trend, if it has one.
std::vector<Numbers> held_columns(const Column& column, std::size_t rows, bool follows_curves) {
  const auto levels = std::clamp<std::size_t>(rows / rows_per_held_level, 4, most_held_levels);
  std::vector<Numbers> columns = scores_of(column, levels);
  if (column.is_categorical() && column.variable().order.empty()) return columns;
  // A few values may be codes, or act by a step, and no spline would hold those fixed.
  std::vector<Numbers> steps = steps_along(columns.front(), std::min(levels, most_held_steps));
  if (!steps.empty()) {
    std::ranges::move(steps, std::back_inserter(columns));
    return columns;
  }
  const std::size_t bends =
      std::min(rows / rows_per_held_bend, follows_curves ? bends_of_a_curve : bends_of_a_trend);
  std::ranges::move(bends_along(columns.front(), bends), std::back_inserter(columns));
  if (!column.is_categorical()) standardise(columns.emplace_back(numbers_in(column)));
  return columns;
}

bool is_clearly_bent(const AdjustedFit& fit) {
  // Wald's test of all slopes but the first, by Cholesky's steps from the last.
  Numbers slopes = fit.slopes;
  Numbers covariance = fit.covariance;
  const std::size_t size = slopes.size();
  double statistic = 0;
  for (std::size_t last = size - 1; last > 0; --last) {
    const double variance = covariance[last * size + last];
    if (variance <= 0) continue;
    statistic += slopes[last] * slopes[last] / variance;
    for (std::size_t row = 0; row < last; ++row) {
      const double share = covariance[row * size + last] / variance;
      slopes[row] -= share * slopes[last];
      for (std::size_t column = 0; column < last; ++column)
        covariance[row * size + column] -= share * covariance[last * size + column];
    }
  }
  return size > 1 && chi_square_tail(statistic, static_cast<double>(size - 1)) < level_of_a_bend;
}

}  // namespace

TotalEffect::Change change_in(const AdjustedFit& fit, std::span<const double> weights) {
  const double value = fit.value(weights);
  const double margin = student_multiplier(fit.degrees) * fit.standard_error(weights);
  return {value, value - margin, value + margin};
}

EffectRegressions::EffectRegressions(const Replicator& run, const EffectQuestion& question,
                                     std::span<const Node> held, std::size_t completion,
                                     const StopCheck& should_stop)
    : question_(question), has_products_(run.settings().traits.front().follows_curves) {
  const std::size_t all = run.table().row_count();
  const LearningTask task = run.task_on(spaced_rows(all, all), completion, should_stop);
  units_ = units_of_rows(task, run.settings().block_length);
  const LearnedDetails details = run.settings().hidden_factors > 0
                                     ? *apply_learner(*run.learner(), task).details
                                     : LearnedDetails();
  for (const Table background = background_of(task, details);
       const Column& column : background.columns())
    background_.push_back(numbers_in(column));

  const Column& cause = task.data[question.ends.from];
  if (question.levels.empty()) causes_.push_back(numbers_in(cause));
  for (std::size_t place = 1; place < question.levels.size(); ++place)
    causes_.push_back(indicator_of(cause, question.levels[place]));
  const Column& outcome = task.data[question.ends.to];
  outcome_ =
      question.outcome_level ? indicator_of(outcome, *question.outcome_level) : numbers_in(outcome);
  for (const Node node : held)
    columns_[node] = held_columns(task.data[node], question.rows.size(), has_products_);
}

AdjustedFit EffectRegressions::fit_causes(std::span<const Numbers> causes,
                                          std::span<const Node> held,
                                          std::span<const Row> rows) const {
  std::vector<Numbers> products;
  for (std::size_t first = 0;
       has_products_ && held.size() <= most_variables_with_products && first < held.size();
       ++first) {
    for (std::size_t second = 0; second < first; ++second) {
      Numbers& product = products.emplace_back(columns_.at(held[first]).front());
      std::ranges::transform(product, columns_.at(held[second]).front(), product.begin(),
                             std::multiplies());
    }
  }
  std::vector<const Numbers*> columns;
  const auto add = [&](const std::vector<Numbers>& block) {
    for (const Numbers& column : block) columns.push_back(&column);
  };
  add(background_);
  for (const Node node : held) add(columns_.at(node));
  add(products);
  return fit_adjusted(columns, causes, outcome_, rows, units_);
}

AdjustedFit EffectRegressions::fit(std::span<const Node> held, std::span<const Row> rows) const {
  return fit_causes(causes_, held, rows);
}

AdjustedFit EffectRegressions::fit_plainly() const {
  return fit_adjusted({}, causes_, outcome_, question_.rows, units_);
}

void EffectRegressions::trace_curve(std::span<const Node> held, TotalEffect& effect) const {
  if (!question_.levels.empty()) return;
  const Numbers& values = causes_.front();
  std::vector<Numbers> causes =
      bends_along(scores_of(Column::continuous("cause", values), 2).front(),
                  has_products_ ? bends_of_a_curve : bends_of_a_trend);
  causes.insert(causes.begin(), values);
  const AdjustedFit fit = fit_causes(causes, held, question_.rows);
  if (fit.slopes.empty()) return;

  std::vector<Row> ascending = question_.rows;
  std::ranges::stable_sort(ascending, {}, [&](Row row) { return values[row]; });
  const auto row_at = [&](double share) {
    return ascending[static_cast<std::size_t>(share * static_cast<double>(ascending.size()))];
  };
  Effect::Curve heights;
  for (const double share : shares_of_curve_points) {
    const Row row = row_at(share);
    if (!effect.curve.empty() && effect.curve.back().at == values[row]) continue;
    Numbers weights;
    for (const Numbers& cause : causes) weights.push_back(cause[row] - cause[row_at(0.5)]);
    effect.curve.push_back({values[row], change_in(fit, weights)});
    heights.heights.push_back(effect.curve.back().change.estimate);
  }
  if (!is_clearly_bent(fit)) return;
  effect.shape =
      turns(courses_of({&heights, 1}).front()) ? Effect::Shape::turning : Effect::Shape::bent;
}

}  // namespace dagboot
