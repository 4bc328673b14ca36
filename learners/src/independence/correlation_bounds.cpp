// Scale x and y to variance 1, with the sign that makes their correlation positive, and let V₊ and
// V₋ be the variances of x + y and x − y given a set. Then their correlation given it is at least
// (V₊ − V₋)/(V₊ + V₋), where that is positive. Conditioning only lowers a variance, so for all
// subsets of a pool, V₊ is at least its value given the whole pool, and V₋ at most its value now.

#include "independence/correlation_bounds.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace dagboot {
namespace {

constexpr std::size_t pair_size = 2;
// The bound is not trusted to this much, for rounding.
constexpr double bound_margin = 1e-6;

// Puts last the variables that explain most of the pair, for the search to decide on them first.
void sort_by_influence(PartialCovariance& covariance) {
  PartialCovariance rest = covariance;
  while (rest.size() > pair_size + 1) {
    const auto influence = [&](std::size_t i) {
      if (rest(i, i) <= least_variance) return 0.0;
      return (rest(i, 0) * rest(i, 0) * rest(1, 1) + rest(i, 1) * rest(i, 1) * rest(0, 0)) /
             rest(i, i);
    };
    std::size_t best = pair_size;
    for (std::size_t i = best + 1; i < rest.size(); ++i) {
      if (influence(i) > influence(best)) best = i;
    }
    covariance.swap_variables(best, rest.size() - 1);
    rest.swap_variables(best, rest.size() - 1);
    rest.condition_on_last();
  }
}

// How many leading variables, the pair included, have no subset that brings the correlation down to
// `critical`. Eliminating them first to last gives V₊ for each leading pool in turn.
std::size_t count_harmless(const PartialCovariance& covariance, double critical) {
  const double correlation = covariance.correlation();
  const double x_scale = 1 / std::sqrt(covariance(0, 0));
  const double y_scale = std::copysign(1 / std::sqrt(covariance(1, 1)), correlation);
  const std::size_t pool = covariance.size() - pair_size;

  // x + y, and then the pool backwards.
  PartialCovariance reversed(pool + 1);
  reversed(0, 0) = 2 + 2 * std::abs(correlation);
  for (std::size_t row = 1; row <= pool; ++row) {
    const std::size_t source = covariance.size() - row;
    reversed(row, 0) = x_scale * covariance(source, 0) + y_scale * covariance(source, 1);
    for (std::size_t column = 1; column <= row; ++column) {
      reversed(row, column) = covariance(covariance.size() - column, source);
    }
  }
  const double of_difference = 2 - 2 * std::abs(correlation);
  for (std::size_t harmless = pair_size; harmless < covariance.size(); ++harmless) {
    reversed.condition_on_last();
    const double of_sum = reversed(0, 0);
    // A set that leaves x or y no variance separates them, and the bound does not cover that.
    const bool may_fix_one = of_sum * std::min(covariance(0, 0), covariance(1, 1)) < 1e-6;
    if (may_fix_one ||
        of_sum - of_difference < (critical + bound_margin) * (of_sum + of_difference)) {
      return harmless;
    }
  }
  return covariance.size();
}

class WeakeningSearch {
 public:
  WeakeningSearch(std::size_t most_subsets, const EvaluationCounter& evaluations)
      : evaluations_(evaluations), work_left_(100 * static_cast<double>(most_subsets)) {}

  bool gave_up() const { return gave_up_; }

  bool succeeds(const PartialCovariance& covariance, std::span<const double> critical) {
    evaluations_.add(1);
    if (std::abs(covariance.correlation()) < critical.front()) return true;
    const std::size_t size = covariance.size();
    if (critical.size() == 1 || size == pair_size) return false;
    work_left_ -= static_cast<double>(size * size * size);

    const std::size_t harmless =
        count_harmless(covariance, critical[std::min(critical.size() - 1, size - pair_size)]);
    // The sets whose last member is each of the other variables, those that weaken most first.
    std::vector<std::pair<double, std::size_t>> branches;
    for (std::size_t last = harmless; last < size; ++last) {
      branches.emplace_back(std::abs(correlation_given(covariance, last)), last);
    }
    std::ranges::sort(branches);
    return std::ranges::any_of(branches, [&](const auto& branch) {
      gave_up_ = work_left_ < 0;
      if (gave_up_) return false;
      PartialCovariance given_last = covariance.leading(branch.second + 1);
      given_last.condition_on_last();
      return succeeds(given_last, critical.subspan(1));
    });
  }

 private:
  static double correlation_given(const PartialCovariance& covariance, std::size_t other) {
    PartialCovariance three = covariance.leading(pair_size + 1);
    three(2, 0) = covariance(other, 0);
    three(2, 1) = covariance(other, 1);
    three(2, 2) = covariance(other, other);
    three.condition_on_last();
    return three.correlation();
  }

  const EvaluationCounter& evaluations_;
  double work_left_;
  bool gave_up_ = false;
};

}  // namespace

std::optional<bool> some_set_weakens(PartialCovariance covariance, std::span<const double> critical,
                                     std::size_t most_subsets,
                                     const EvaluationCounter& evaluations) {
  sort_by_influence(covariance);
  WeakeningSearch search(most_subsets, evaluations);
  if (search.succeeds(covariance, critical)) return true;
  return search.gave_up() ? std::nullopt : std::optional(false);
}

}  // namespace dagboot
