#include "formulas/fitting.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace dagboot {
namespace {

// Rows beyond the parts, so that a fit is not close by chance.
constexpr std::size_t fewest_spare_rows = 8;
// The coarsest rounding that `holds` accepts leaves 15% of a column's variance.
constexpr double most_variance_left = 0.2;
// The worst rows of a fit may be mistyped, and are left out of the next.
constexpr double share_of_rows_trusted = 0.98;
// The mean square of the misses is 1 where rounding alone makes them.
constexpr double most_mean_square = 4;
// A term within four standard errors of 0 only fits the rounding.
constexpr double least_square_of_a_term = 16;
// What is left of a part that the others determine, and what arithmetic may lose of a column.
constexpr double least_pivot = 1e-11;
constexpr double least_variance = 1e-12;
// A float has no more.
constexpr int most_weight_digits = 8;

// A column on the formula's scale, in the rows that have all of its columns.
struct Scaled {
  std::vector<double> values = {};
  /// Of each value's rounding.
  std::vector<double> variances = {};
};

// Least squares, with each row weighted by how finely its numbers are written.
class RoundedFit {
 public:
  RoundedFit(Formula& formula, const NumberTable& table)
      : terms_(formula.terms), columns_(terms_.size() + 1) {
    for (const Row row : table.sample) {
      const double value = formula.scaled_at(row);
      const auto is_there = [&](const FormulaTerm& term) {
        const double part = term.part->at(row);
        return !std::isnan(part) && (formula.is_sum() || part != 0);
      };
      if (!std::isfinite(value) || !std::ranges::all_of(terms_, is_there)) continue;
      rows_.push_back(row);
      columns_.back().values.push_back(value);
      for (std::size_t j = 0; j < terms_.size(); ++j)
        columns_[j].values.push_back(formula.parts_scale.of(terms_[j].part->at(row)));
    }
    weights_.assign(rows_.size(), 1);
  }

  bool has_rows() const { return rows_.size() >= terms_.size() + fewest_spare_rows; }
  double share_left() const { return left_ / total_; }
  double mean_square() const { return left_ / static_cast<double>(rows_.size()); }

  void measure_rounding(const Formula& formula) {
    const auto variance = [](double reach) { return reach * reach / 3; };
    const double floor = least_variance * total_ / static_cast<double>(rows_.size());
    for (const Row row : rows_) {
      columns_.back().variances.push_back(floor + variance(formula.scaled_rounding_at(row)));
      for (std::size_t j = 0; j < terms_.size(); ++j) {
        const double part = terms_[j].part->at(row);
        columns_[j].variances.push_back(
            variance(formula.parts_scale.slope_at(part) * terms_[j].part->rounding_as_part(part)));
      }
    }
  }

  void solve() {
    std::vector<std::vector<double>> sums = centred_products();
    const std::size_t last = terms_.size();
    total_ = sums[last][last];
    std::vector<double> own(last);
    for (std::size_t j = 0; j < last; ++j) own[j] = sums[j][j];
    std::vector<bool> is_in(last);
    for (std::size_t j = 0; j < last; ++j) {
      is_in[j] = sums[j][j] > least_pivot * own[j];
      if (is_in[j]) sweep(sums, j);
    }
    left_ = sums[last][last];
    squares_.assign(last, 0);
    for (std::size_t j = 0; j < last; ++j) {
      terms_[j].weight = is_in[j] ? sums[j][last] : 0;
      if (is_in[j]) squares_[j] = sums[j][last] * sums[j][last] / sums[j][j];
    }
  }

  void reweigh() {
    std::vector<double> misses(rows_.size());
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      double miss = columns_.back().values[i] - means_.back();
      double variance = columns_.back().variances[i];
      for (std::size_t j = 0; j < terms_.size(); ++j) {
        miss -= terms_[j].weight * (columns_[j].values[i] - means_[j]);
        variance += terms_[j].weight * terms_[j].weight * columns_[j].variances[i];
      }
      weights_[i] = 1 / variance;
      misses[i] = std::isfinite(miss / variance) ? miss * miss / variance : 0;
    }
    std::vector<double> sorted = misses;
    const auto worst =
        sorted.begin() + static_cast<std::ptrdiff_t>(share_of_rows_trusted * sorted.size());
    std::ranges::nth_element(sorted, worst);
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      if (misses[i] > std::max(*worst, least_square_of_a_term)) weights_[i] = 0;
    }
  }

  bool drop_needless_term() {
    const auto least = std::ranges::min_element(squares_);
    if (least == squares_.end() || *least >= least_square_of_a_term) return false;
    columns_.erase(columns_.begin() + (least - squares_.begin()));
    terms_.erase(terms_.begin() + (least - squares_.begin()));
    return true;
  }

 private:
  std::vector<std::vector<double>> centred_products() {
    const double weight = std::accumulate(weights_.begin(), weights_.end(), 0.0);
    std::vector<std::vector<double>> centred;
    means_.clear();
    for (const Scaled& column : columns_) {
      means_.push_back(
          std::inner_product(weights_.begin(), weights_.end(), column.values.begin(), 0.0) /
          weight);
      std::vector<double>& values = centred.emplace_back(column.values);
      for (std::size_t i = 0; i < values.size(); ++i)
        values[i] = (values[i] - means_.back()) * std::sqrt(weights_[i]);
    }
    std::vector sums(centred.size(), std::vector<double>(centred.size()));
    for (std::size_t j = 0; j < centred.size(); ++j) {
      for (std::size_t k = 0; k <= j; ++k) {
        sums[j][k] = sums[k][j] =
            std::transform_reduce(centred[j].begin(), centred[j].end(), centred[k].begin(), 0.0);
      }
    }
    return sums;
  }

  // Goodnight's operator: the swept columns hold their inverse, and the others their regressions.
  static void sweep(std::vector<std::vector<double>>& sums, std::size_t pivot) {
    const double size = sums[pivot][pivot];
    for (double& sum : sums[pivot]) sum /= size;
    for (std::size_t j = 0; j < sums.size(); ++j) {
      if (j == pivot) continue;
      const double factor = sums[j][pivot];
      for (std::size_t k = 0; k < sums.size(); ++k) sums[j][k] -= factor * sums[pivot][k];
      sums[j][pivot] = -factor / size;
    }
    sums[pivot][pivot] = 1 / size;
  }

  std::vector<FormulaTerm>& terms_;
  /// One for each term, and then the formula's own.
  std::vector<Scaled> columns_;
  std::vector<Row> rows_;
  std::vector<double> weights_;
  std::vector<double> means_;
  /// Of each term's weight over its standard error.
  std::vector<double> squares_;
  double total_ = 0;
  double left_ = 0;
};

double to_digits(double number, int digits) {
  if (!std::isnormal(number)) return 0;
  const double places = digits - 1 - std::floor(std::log10(std::abs(number)));
  const double unit = std::pow(10, std::abs(places));
  return places >= 0 ? std::round(number * unit) / unit : std::round(number / unit) * unit;
}

// A mean's weight is round as a fraction. Beyond 1/100, any weight is near one.
double round_weight(double weight, int digits) {
  constexpr double most_parts_of_a_mean = 100;
  const double decimal = to_digits(weight, digits);
  const double divisor = std::round(1 / weight);
  const bool is_fraction = divisor != 0 && std::abs(divisor) <= most_parts_of_a_mean &&
                           std::abs(1 / divisor - weight) < std::abs(decimal - weight);
  return is_fraction ? 1 / divisor : decimal;
}

// Sets the sign, and returns the middle of what the terms leave.
std::optional<double> leftover_of(Formula& formula, const NumberTable& table) {
  std::vector<double> left;
  std::size_t opposed = 0;
  for (const Row row : table.sample) {
    const double value = formula.column->at(row);
    const double rest = formula.scaled_at(row) - formula.sum_at(row);
    if (!std::isfinite(rest)) continue;
    left.push_back(rest);
    opposed += formula.is_product() && value * formula.sign_at(row) < 0 ? 1 : 0;
  }
  if (left.empty()) return std::nullopt;
  formula.is_negated = opposed == left.size();
  formula.is_absolute = opposed > 0 && !formula.is_negated && formula.column->low >= 0;
  std::ranges::sort(left);
  // Rounding spreads evenly, so its ends tell the middle better than its median does.
  const std::size_t margin = left.size() / 50;
  return (left[margin] + left[left.size() - 1 - margin]) / 2;
}

bool has_round_constant(Formula& formula, const NumberTable& table) {
  const std::optional<double> leftover = leftover_of(formula, table);
  if (!leftover) return false;
  const bool is_factor = formula.scale.kind != Scale::Kind::plain;
  for (int digits = 0; digits <= most_weight_digits + 1; ++digits) {
    formula.constant = digits > most_weight_digits ? *leftover : 0;
    if (digits > 0 && digits <= most_weight_digits) {
      formula.constant = is_factor ? std::log(to_digits(std::exp(*leftover), digits))
                                   : to_digits(*leftover, digits);
    }
    if (holds(formula, table)) return true;
  }
  return false;
}

}  // namespace

std::optional<Formula> with_round_weights(const Formula& formula, const NumberTable& table) {
  for (int digits = 1; digits <= most_weight_digits; ++digits) {
    Formula rounded = formula;
    rounded.digits = digits;
    bool is_exact = true;
    for (FormulaTerm& term : rounded.terms) {
      const double weight = round_weight(term.weight, digits);
      is_exact = is_exact && weight == term.weight;
      term.weight = weight;
    }
    if (has_round_constant(rounded, table)) return rounded;
    if (is_exact) break;
  }
  return std::nullopt;
}

std::optional<Formula> fit_formula(Formula formula, const NumberTable& table) {
  RoundedFit fit(formula, table);
  if (!fit.has_rows()) return std::nullopt;
  fit.solve();
  if (!(fit.share_left() <= most_variance_left)) return std::nullopt;
  fit.measure_rounding(formula);
  for (int round = 0; round < 2; ++round) {
    fit.reweigh();
    fit.solve();
  }
  if (!(fit.mean_square() <= most_mean_square)) return std::nullopt;
  while (fit.drop_needless_term()) fit.solve();
  if (formula.terms.empty()) return std::nullopt;
  std::ranges::sort(formula.terms, {}, [](const FormulaTerm& term) { return term.part->position; });
  if (auto rounded = with_round_weights(formula, table); rounded || !formula.is_product())
    return rounded;

  // A factor of 0 and 1, or of −1 and +1, does not show in the logarithms.
  formula.terms.push_back({nullptr, 1});
  for (const NumberColumn& factor : table.columns) {
    if (factor.distinct != 2 || factor.low > 0) continue;
    formula.terms.back().part = &factor;
    if (auto rounded = with_round_weights(formula, table)) return rounded;
  }
  return std::nullopt;
}

}  // namespace dagboot
