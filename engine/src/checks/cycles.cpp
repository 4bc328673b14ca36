#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/format.h>

#include "checks/kinds.hpp"
#include "text/cell_text.hpp"

// A score that follows trends takes only the trend out of a cause such as the hour of the day. What
// is left of the curve then joins the cause's effects to each other.

namespace dagboot {
namespace {

// The rows of an effect at one step of the cause, or at several neighbouring ones.
struct Step {
  double sum = 0;
  double rows = 0;

  double explained() const { return sum * sum / rows; }
};

// The sum of squares of the best fit that only rises (`sign` 1) or falls (-1): adjacent steps that
// violate the order are pooled.
double monotone_squares(const std::vector<Step>& steps, double sign) {
  std::vector<Step> pools;
  for (Step step : steps) {
    while (!pools.empty() &&
           sign * pools.back().sum / pools.back().rows > sign * step.sum / step.rows) {
      step = {step.sum + pools.back().sum, step.rows + pools.back().rows};
      pools.pop_back();
    }
    pools.push_back(step);
  }
  double squares = 0;
  for (const Step& pool : pools) squares += pool.explained();
  return squares;
}

// Of what no trend with the cause explains, the share that its steps do; 0 if chance could give it.
double waviness(const std::vector<double>& scores, const CheckedColumn& effect,
                const CheckedColumn& cause) {
  std::vector<Step> steps(cause.distinct());
  double squares = 0;
  double rows = 0;
  for (std::size_t row = 0; row < scores.size(); ++row) {
    if (cause.codes[row] == CheckedColumn::gap || effect.codes[row] == CheckedColumn::gap) continue;
    steps[cause.codes[row]].sum += scores[row];
    ++steps[cause.codes[row]].rows;
    squares += scores[row] * scores[row];
    ++rows;
  }
  std::erase_if(steps, [](const Step& step) { return step.rows == 0; });
  double by_steps = 0;
  for (const Step& step : steps) by_steps += step.explained();
  const double by_trend = std::max(monotone_squares(steps, 1), monotone_squares(steps, -1));
  if (squares - by_trend < 1e-3 * rows) return 0;
  const double share = (by_steps - by_trend) / (squares - by_trend);
  // By chance, `share * rows` is at most a chi-square with as many degrees as there are steps.
  const auto degrees = static_cast<double>(steps.size());
  return share * rows > degrees + 5 * std::sqrt(2 * degrees) ? share - degrees / rows : 0;
}

// 0 unless the effect rises and falls with the cause in a way that the score cannot see.
double unseen_waviness(const CheckedColumn& effect, const CheckedColumn& cause,
                       const Excerpt& data) {
  const double share = waviness(effect.scores, effect, cause);
  if (share < 0.05) return 0;
  // Two children of a category can wave with each other, and the score does see that category.
  const auto explains = [&](const CheckedColumn& third) {
    return third.column.is_categorical() && third.name() != cause.name() && &third != &effect &&
           waviness(within_levels(effect.scores, third), effect, cause) < share / 3;
  };
  return std::ranges::any_of(data.columns, explains) ? 0 : share;
}

struct Cycle {
  const CheckedColumn* cause;
  std::vector<std::string> effects = {};
  double strength = 0;
};

Cycle cycle_of(const CheckedColumn& cause, std::span<const CheckedColumn* const> scales,
               const Excerpt& data) {
  Cycle cycle{&cause};
  const CheckedColumn steps = cause.in_steps(std::clamp<std::size_t>(data.rows() / 20, 8, 48));
  struct Wave {
    const CheckedColumn* effect;
    double share;
    std::vector<double> rest;
  };
  std::vector<Wave> waves;
  for (const CheckedColumn* effect : scales) {
    const double share = effect == &cause ? 0 : unseen_waviness(*effect, steps, data);
    if (share > 0) waves.push_back({effect, share, within_levels(effect->scores, steps)});
  }
  for (const Wave& wave : waves) {
    // Two that are close within each step do not owe their edge to the cause.
    const auto is_loose = [&](const Wave& other) {
      return &other != &wave && squared_correlation(wave.rest, other.rest) < 0.25;
    };
    if (std::ranges::none_of(waves, is_loose)) continue;
    cycle.effects.push_back(wave.effect->name());
    cycle.strength += wave.share;
  }
  return cycle;
}

Check check_of(const Cycle& cycle) {
  return {
      "unseen", cycle.effects,
      fmt::format("{0} rise and fall with {1}, which this score cannot follow, so they can seem "
                  "linked to each other. {2} {1} to `categorical`.",
                  excerpt_list(cycle.effects, 4), excerpt(cycle.cause->name()),
                  cycle.cause->distinct() <= most_seen_levels
                      ? "Give"
                      : "Round it to a few dozen steps, and give")};
}

}  // namespace

std::vector<Check> check_cycles(const Excerpt& data, std::span<const CheckedColumn* const> scales,
                                std::span<const Check> known) {
  // Among very many variables, only so many cells are read. Clocks have few values, and come first.
  constexpr double most_cells = 2e7;
  std::vector<const CheckedColumn*> causes(scales.begin(), scales.end());
  std::erase_if(causes, [](const CheckedColumn* cause) { return cause->distinct() < 4; });
  std::ranges::stable_sort(causes, {}, &CheckedColumn::distinct);
  causes.resize(std::min(causes.size(),
                         static_cast<std::size_t>(
                             most_cells / static_cast<double>((scales.size() + 1) * data.rows()))));
  std::vector<Cycle> cycles;
  for (const CheckedColumn* cause : causes) {
    Cycle cycle = cycle_of(*cause, scales, data);
    if (cycle.effects.size() >= 2) cycles.push_back(std::move(cycle));
  }
  // A cause waves with its own effects too, but less.
  std::ranges::stable_sort(cycles, std::greater(), &Cycle::strength);
  std::set<std::string> named;
  for (const Check& check : known) named.insert(check.columns.begin(), check.columns.end());
  std::vector<Check> checks;
  for (const Cycle& cycle : cycles) {
    const auto is_named = [&](const std::string& name) { return named.contains(name); };
    if (std::ranges::all_of(cycle.effects, is_named)) continue;
    checks.push_back(check_of(cycle));
    named.insert(cycle.effects.begin(), cycle.effects.end());
    named.insert(cycle.cause->name());
  }
  return checks;
}

}  // namespace dagboot
