#include "formulas/formula.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

namespace dagboot {
namespace {

// One cell in a hundred may be mistyped.
constexpr double most_share_missed = 0.01;
// A formula says little unless the column spreads well beyond its own rounding. The rounding of the
// parts excuses a miss only where it is far smaller still, or two ratings that never differ by more
// than a point would be one.
constexpr double least_spread_per_own_rounding = 1.5;
constexpr double least_spread_per_all_rounding = 6;
// Several weights that are all round are no accident, as with shares in whole per cent.
constexpr double least_spread_of_a_round_formula = 2.5;
// The log odds against a chance fit, which must outweigh the search among about 150 for each part.
constexpr double least_log_odds = 15;
constexpr double log_odds_per_part = 5;
// Independent roundings add up to over twice the root of their squares in one row of 2,000.
constexpr double most_roots_of_squares = 2;
// Whole numbers that differ by 1 are not one number, rounded twice.
constexpr double share_of_extreme_rounding = 0.98;
// What arithmetic itself may lose, as a share of the column's spread.
constexpr double arithmetic_error = 1e-6;

struct RowFit {
  double miss;
  /// The most that the column's own rounding explains, and that with the parts'.
  double own;
  double all;
};

// Empty where a cell is a gap, or the formula has no value.
std::optional<RowFit> fit_of_row(const Formula& formula, std::size_t row) {
  const double value = formula.column->at(row);
  const double sum = formula.constant + formula.sum_at(row);
  const double size = formula.scale.value_of(sum) / formula.divisor_at(row);
  if (std::isnan(value) || !std::isfinite(size)) return std::nullopt;
  double total = formula.divisor != nullptr
                     ? std::abs(value) * formula.divisor->rounding_as_part(formula.divisor->at(row))
                     : 0;
  double squares = total * total;
  for (const FormulaTerm& term : formula.terms) {
    const double part = term.part->at(row);
    const double shift = std::abs(term.weight * formula.parts_scale.slope_at(part)) *
                         term.part->rounding_as_part(part);
    if (!std::isfinite(shift)) continue;
    total += shift;
    squares += shift * shift;
  }
  const double reach =
      std::min(share_of_extreme_rounding * total, most_roots_of_squares * std::sqrt(squares));
  const double own = formula.column->rounding_of(value) + arithmetic_error * formula.column->spread;
  const double sign = formula.is_negated ? -formula.sign_at(row) : formula.sign_at(row);
  return RowFit{
      std::abs(value - sign * size), own,
      own + std::abs(formula.scale.value_of(sum + reach) / formula.divisor_at(row) - size)};
}

// How well some rows bear a formula out, under one allowance for rounding.
struct Tally {
  double missed = 0;
  double allowed = 0;

  void add(double miss, double allowance) {
    missed += miss > allowance ? 1 : 0;
    allowed += allowance;
  }
};

template <class RowAt>
bool holds_in(const Formula& formula, std::size_t count, const RowAt& row_at) {
  Tally own;
  Tally all;
  double rows = 0;
  // In a column that is mostly 0, only the other rows tell.
  double telling = 0;
  for (std::size_t place = 0; place < count; ++place) {
    const std::optional<RowFit> fit = fit_of_row(formula, row_at(place));
    if (!fit) continue;
    own.add(fit->miss, fit->own);
    all.add(fit->miss, fit->all);
    if (all.missed > most_share_missed * static_cast<double>(count)) return false;
    ++rows;
    telling += formula.column->at(row_at(place)) != formula.column->median ? 1 : 0;
  }
  const auto parts = static_cast<double>(formula.terms.size());
  const auto convinces = [&](const Tally& tally, double least_spread) {
    const double spread = formula.column->spread / (tally.allowed / rows);
    return tally.missed <= most_share_missed * telling && spread >= least_spread &&
           (telling - parts - 1) * std::log(spread) >= least_log_odds + log_odds_per_part * parts;
  };
  return convinces(own, least_spread_per_own_rounding) ||
         convinces(all, parts > 1 && formula.digits <= 1 ? least_spread_of_a_round_formula
                                                         : least_spread_per_all_rounding);
}

}  // namespace

double Scale::of(double value) const {
  if (kind == Kind::plain) return value;
  if (kind == Kind::log) return std::log(std::abs(value));
  return std::log(kind == Kind::share ? value / (whole - value) : 1 + value / whole);
}

double Scale::slope_at(double value) const {
  if (kind == Kind::plain) return 1;
  if (kind == Kind::log) return 1 / value;
  return kind == Kind::share ? whole / (value * (whole - value)) : 1 / (whole + value);
}

double Scale::value_of(double scaled) const {
  if (kind == Kind::plain) return scaled;
  if (kind == Kind::log) return std::exp(scaled);
  return kind == Kind::share ? whole / (1 + std::exp(-scaled)) : whole * std::expm1(scaled);
}

double Formula::scaled_rounding_at(std::size_t row) const {
  const double value = column->at(row);
  const double own = std::abs(scale.slope_at(value) * divisor_at(row)) * column->rounding_of(value);
  return divisor != nullptr ? own + std::abs(value) * divisor->rounding_as_part(divisor->at(row))
                            : own;
}

double Formula::sum_at(std::size_t row) const {
  double sum = 0;
  for (const FormulaTerm& term : terms) sum += term.weight * parts_scale.of(term.part->at(row));
  return sum;
}

double Formula::sign_at(std::size_t row) const {
  if (!is_product() || is_absolute) return 1;
  double sign = 1;
  for (const FormulaTerm& term : terms) {
    if (term.part->at(row) < 0 && std::fmod(term.weight, 2) != 0) sign = -sign;
  }
  return sign;
}

bool holds(const Formula& formula, const NumberTable& table) {
  return holds_in(formula, table.sample.size(),
                  [&](std::size_t place) { return table.sample[place]; }) &&
         (table.rows == table.sample.size() ||
          holds_in(formula, table.rows, [](std::size_t row) { return row; }));
}

}  // namespace dagboot
