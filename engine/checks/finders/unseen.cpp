#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/format.h>

#include "finders/finder.hpp"
#include "text/cell_text.hpp"

// A score that follows trends misses an edge whose curve has no trend, such as a U. And it takes
// only the trend out of a cause such as the hour of the day, so the rest joins its effects to each
// other.

namespace dagboot {
namespace {

// A curve that explains less of what the trend leaves hardly changes the network.
constexpr double least_waviness = 0.05;
// A missed edge is only worth a warning where it is this strong, and twice as strong as its trend.
constexpr double least_missed_waviness = 0.1;
constexpr double least_lead_over_trend = 2;
// Many pairs are tried, so chance must be five standard deviations away.
constexpr double wave_sigmas = 5;
// A category that takes two thirds of a curve away is its cause.
constexpr double most_share_left_by_a_cause = 1.0 / 3;
// Two effects that correlate by 0.5 within each step do not owe their edge to the cause.
constexpr double most_loose_square = 0.25;
// The half hours of a day at most, and enough for a U and a wave at least.
constexpr std::size_t rows_per_step = 20;
constexpr std::size_t fewest_steps = 8;
constexpr std::size_t most_steps = 48;
// Among very many variables, only so many cells are read, which takes about 50 ms.
constexpr double most_cells_read = 4e7;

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
  return share * rows > degrees + wave_sigmas * std::sqrt(2 * degrees) ? share - degrees / rows : 0;
}

// 0 unless the effect rises and falls with the cause in a way that the score cannot see.
double unseen_waviness(const CheckedColumn& effect, const CheckedColumn& cause,
                       const Excerpt& data) {
  const double share = waviness(effect.scores, effect, cause);
  if (share < least_waviness) return 0;
  // Two children of a category can wave with each other, and the score does see that category.
  const auto explains = [&](const CheckedColumn& third) {
    return third.column.is_categorical() && third.name() != cause.name() && &third != &effect &&
           waviness(within_levels(effect.scores, third), effect, cause) <
               share * most_share_left_by_a_cause;
  };
  return std::ranges::any_of(data.columns, explains) ? 0 : share;
}

std::vector<const CheckedColumn*> taken_for_lines(const Excerpt& data,
                                                  const std::vector<LearnerTraits>& traits) {
  std::vector<const CheckedColumn*> scales;
  for (const CheckedColumn& column : data.columns) {
    const auto is_line = [&](const LearnerTraits& own) {
      if (own.weighs_curves) return false;
      if (own.sees == LearnerTraits::Sees::lines) return !column.column.is_categorical();
      return own.sees == LearnerTraits::Sees::ranks && column.is_scale() &&
             std::ranges::count(own.labels, column.name()) == 0;
    };
    if (std::ranges::any_of(traits, is_line)) scales.push_back(&column);
  }
  return scales;
}

struct Curves {
  const CheckedColumn* cause;
  /// The effects that the curves can join to each other, and those whose edge they hide.
  std::vector<std::string> joined = {};
  std::vector<std::string> hidden = {};
  double strength = 0;
};

Curves curves_of(const CheckedColumn& cause, std::span<const CheckedColumn* const> scales,
                 const Excerpt& data) {
  Curves curves{&cause};
  const CheckedColumn steps =
      cause.in_steps(std::clamp(data.rows() / rows_per_step, fewest_steps, most_steps));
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
    const bool is_joined = std::ranges::any_of(waves, [&](const Wave& other) {
      return &other != &wave && squared_correlation(wave.rest, other.rest) < most_loose_square;
    });
    const double trend = squared_correlation(cause.scores, wave.effect->scores);
    if (!is_joined && wave.share < std::max(least_missed_waviness, least_lead_over_trend * trend))
      continue;
    (is_joined ? curves.joined : curves.hidden).push_back(wave.effect->name());
    curves.strength += wave.share;
  }
  return curves;
}

Finding finding_of(const Curves& curves) {
  const std::string cause = excerpt(curves.cause->name());
  if (!curves.joined.empty()) {
    return {curves.joined,
            fmt::format("{} rise and fall with {}, which this score cannot follow, so they can "
                        "seem linked to each other. `analyze()` can, with score=curves.",
                        excerpt_list(curves.joined, 4), cause),
            {advice_on_the_score()}};
  }
  Finding finding{
      curves.hidden,
      fmt::format("The dependence of {} on {} has a U or a hump, which this score cannot see, so "
                  "an edge may be missing, or join columns that only share a cause. `analyze()` "
                  "can, with score=curves.",
                  excerpt_list(curves.hidden, 4), cause),
      {advice_on_the_score()}};
  finding.columns.insert(finding.columns.begin(), curves.cause->name());
  return finding;
}

}  // namespace

std::vector<Finding> find_unseen_curves(const CheckInput& input) {
  const Excerpt& data = input.excerpt;
  const std::vector<const CheckedColumn*> scales = taken_for_lines(data, input.learners);
  std::vector<const CheckedColumn*> causes = scales;
  std::erase_if(causes, [](const CheckedColumn* cause) { return cause->distinct() < 3; });
  // Clocks have few values, and come first.
  std::ranges::stable_sort(causes, {}, &CheckedColumn::distinct);
  const double affordable =
      most_cells_read / static_cast<double>((scales.size() + 1) * data.rows());
  causes.resize(std::min(causes.size(), static_cast<std::size_t>(affordable)));
  std::vector<Curves> found;
  for (const CheckedColumn* cause : causes) {
    Curves curves = curves_of(*cause, scales, data);
    if (curves.strength > 0) found.push_back(std::move(curves));
  }
  // A cause waves with its own effects too, but less.
  std::ranges::stable_sort(found, std::greater(), &Curves::strength);
  std::set<std::string> named;
  std::vector<Finding> findings;
  for (const Curves& curves : found) {
    const auto is_named = [&](const std::string& name) { return named.contains(name); };
    Finding finding = finding_of(curves);
    if (std::ranges::all_of(finding.columns, is_named)) continue;
    named.insert(finding.columns.begin(), finding.columns.end());
    named.insert(curves.cause->name());
    findings.push_back(std::move(finding));
  }
  return findings;
}

}  // namespace dagboot
