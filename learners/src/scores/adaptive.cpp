// A Dirichlet marginal likelihood of a categorical variable that leaves the strength of its prior
// to the data. Every configuration of the parents that occurs has the prior weight s, shared among
// the r levels, and the likelihood is averaged over five values of s.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <map>
#include <vector>

#include "scores/count_score.hpp"
#include "scores/log_gamma.hpp"
#include "scores/scores.hpp"

namespace dagboot {
namespace {

constexpr std::array prior_weights{0.25, 1.0, 4.0, 16.0, 64.0};

// A logarithm for each prior weight. They are fixed-point numbers, so that a sum does not depend on
// the order of its terms.
struct LogTerms {
  static constexpr double unit = 0x1p-26;

  LogTerms& operator+=(const LogTerms& other) {
    for (std::size_t i = 0; i < values.size(); ++i) values[i] += other.values[i];
    return *this;
  }

  LogTerms operator-(const LogTerms& other) const {
    LogTerms difference;
    for (std::size_t i = 0; i < values.size(); ++i) {
      difference.values[i] = values[i] - other.values[i];
    }
    return difference;
  }

  double log_mean_exp() const {
    const std::int64_t largest = std::ranges::max(values);
    double sum = 0;
    for (const std::int64_t value : values) {
      const double below = static_cast<double>(value - largest) * unit;
      if (below > -20) sum += value == largest ? 1 : std::exp(below);
    }
    return static_cast<double>(largest) * unit + std::log(sum / prior_weights.size());
  }

  std::array<std::int64_t, prior_weights.size()> values{};
};

// ln Γ(s/r + count) − ln Γ(s/r).
class RisingFactorials {
 public:
  RisingFactorials(double levels, std::size_t rows, const Kernels& kernels)
      : levels_(levels), table_(std::min(rows, most_tabled) + 1) {
    std::vector<double> factors(table_.size() - 1);
    for (std::size_t i = 0; i < prior_weights.size(); ++i) {
      for (std::size_t count = 0; count < factors.size(); ++count) {
        factors[count] = prior_weights[i] / levels + static_cast<double>(count);
      }
      kernels.take_logarithms(factors);
      double sum = 0;
      for (std::size_t count = 0; count < factors.size(); ++count) {
        sum += factors[count];
        table_[count + 1].values[i] = static_cast<std::int64_t>(sum / LogTerms::unit);
      }
    }
  }

  LogTerms operator()(Count count) const {
    if (count <= most_tabled) [[likely]]
      return table_[count];
    return beyond_table(count);
  }

 private:
  static constexpr std::size_t most_tabled = 16'384;

  [[gnu::noinline]] LogTerms beyond_table(Count count) const {
    LogTerms terms;
    for (std::size_t i = 0; i < prior_weights.size(); ++i) {
      const double weight = prior_weights[i] / levels_;
      terms.values[i] = static_cast<std::int64_t>((log_gamma(weight + count) - log_gamma(weight)) /
                                                  LogTerms::unit);
    }
    return terms;
  }

  double levels_;
  std::vector<LogTerms> table_;
};

class AdaptiveFormula {
 public:
  static constexpr PureStrata pure_strata = PureStrata::keep;

  AdaptiveFormula(const Sample& sample, double per_parent)
      : strata_(1, sample.index().rows(), sample.index().kernels()), per_parent_(per_parent) {
    for (const Column& column : sample.table().columns()) {
      const auto levels = static_cast<double>(column.level_count());
      cells_.try_emplace(levels, levels, sample.index().rows(), sample.index().kernels());
    }
  }

  double operator()(const FamilyCounts& counts, const FamilyShape& shape) const {
    return counts.difference(cells_.at(shape.levels), strata_).log_mean_exp() -
           per_parent_ * static_cast<double>(shape.parents);
  }

 private:
  RisingFactorials strata_;
  /// By the child's number of levels.
  std::map<double, RisingFactorials> cells_;
  double per_parent_;
};

}  // namespace

std::unique_ptr<Score> adaptive_score(const Sample& sample, double per_parent) {
  return std::make_unique<CountScore<AdaptiveFormula>>(sample, AdaptiveFormula(sample, per_parent));
}

}  // namespace dagboot
