#include "scores/log_terms.hpp"

#include "scores/log_gamma.hpp"

namespace dagboot {

void LogRisingFactorials::extend_to(std::size_t count, const Kernels& kernels) {
  const std::size_t known = table_.size();
  table_.resize(std::max(known, std::min(count, most_tabled) + 1));
  std::vector<double> factors(table_.size() - known);
  for (std::size_t prior = 0; prior < weights_.size(); ++prior) {
    for (std::size_t i = 0; i < factors.size(); ++i) {
      factors[i] = weights_[prior] + static_cast<double>(known + i - 1);
    }
    kernels.take_logarithms(factors);
    for (std::size_t i = 0; i < factors.size(); ++i) {
      sums_[prior] += factors[i];
      table_[known + i].values[prior] = static_cast<std::int64_t>(sums_[prior] / LogTerms::unit);
    }
  }
}

LogTerms LogRisingFactorials::beyond_table(Count count) const {
  LogTerms terms;
  for (std::size_t prior = 0; prior < weights_.size(); ++prior) {
    const double logarithm = log_gamma(weights_[prior] + count) - log_gamma(weights_[prior]);
    terms.values[prior] = static_cast<std::int64_t>(logarithm / LogTerms::unit);
  }
  return terms;
}

}  // namespace dagboot
