#include "curves/terms.hpp"

#include <algorithm>
#include <cmath>

namespace dagboot {

ChanceCosts::ChanceCosts(double rows, std::size_t variables) : rows_(rows) {
  const double chance = std::log(rows) + 2 * std::log(static_cast<double>(variables));
  deviate_ = std::sqrt(chance);
  per_skewness_ = std::max(0.0, chance - 1) / (6 * std::sqrt(rows));
}

// Ranks, cut-offs and a wrong direction all bend a strong trend a little, and terms that mend such
// bends lead the search astray. So beside a trend, a term must also explain this share of what is
// left. Without a trend there is nothing to mend, and a faint U may count.
double ChanceCosts::of_term(double parameters, double tails, double trend, bool is_coarse) const {
  constexpr double least_share_beside_a_trend = 0.025;
  constexpr double full_trend = 0.1;
  const double root = deviate_ + (std::sqrt(parameters) - 1) + per_skewness_ * tails;
  // A cut-off alone, as between a yes/no column and its cause, bends a trend by up to this much of
  // its own gain. With 0, F1 on the mixed problems of docs/accuracy.md is 0.94, and with this 0.98.
  constexpr double bend_of_a_cut_off = 0.5;
  constexpr double closest_trend = 0.999;
  double share = least_share_beside_a_trend * std::min(1.0, std::abs(trend) / full_trend);
  if (is_coarse)
    share =
        std::max(share, -bend_of_a_cut_off * std::log1p(-std::min(closest_trend, std::abs(trend))));
  return std::max(root * root, share * rows_ + parameters) / 2;
}

namespace {

// A curve with any number of turns has a part of its gain in its first three columns. Where those
// leave this much of their cost unpaid, the rest is not tried.
constexpr Node telling_width = 3;
constexpr double most_unpaid_share = 0.6;

// Returns whether it took more of the term.
bool take_more(GrowingRegression& regression, TakenTerm& taken) {
  const std::size_t start = regression.size();
  const Term::Step before = taken.step;
  if (before.width == taken.term->steps.back().width) return false;
  double best = regression.log_likelihood() - before.cost;
  Node width = before.width;
  for (const Term::Step& step : taken.term->steps) {
    if (step.width <= width) continue;
    regression.push(taken.term->first_column + width, step.width - width);
    width = step.width;
    const double net = regression.log_likelihood() - step.cost;
    if (net > best) {
      best = net;
      taken.step = step;
    }
    if (width >= telling_width && best - net > most_unpaid_share * step.cost) break;
  }
  regression.pop_to(start + (taken.step.width - before.width));
  return taken.step.width > before.width;
}

}  // namespace

double take_terms(GrowingRegression& regression, std::span<TakenTerm> offered) {
  // The terms that have been tried since the latest change, which includes the changed one.
  std::size_t settled = 0;
  for (std::size_t turn = 0; settled < offered.size(); ++turn)
    settled = take_more(regression, offered[turn % offered.size()]) ? 1 : settled + 1;
  double cost = 0;
  for (const TakenTerm& taken : offered) cost += taken.step.cost;
  return cost;
}

}  // namespace dagboot
