// The marginal likelihood of a categorical variable under Dirichlet priors (Heckerman, Geiger and
// Chickering, 1995).

#include <unordered_map>
#include <vector>

#include "scores/count_score.hpp"
#include "scores/log_gamma.hpp"
#include "scores/scores.hpp"

namespace dagboot {
namespace {

// ln Γ(weight + count) − ln Γ(weight). The same few weights recur in every replicate, so each
// thread remembers the terms of the smaller counts.
class LogRisingFactorial {
 public:
  explicit LogRisingFactorial(double weight) : weight_(weight), terms_(tables()[weight]) {
    if (terms_.empty()) terms_.assign(remembered_counts, unknown);
  }

  /// Only while this thread has no LogRisingFactorial.
  static void limit_memory() {
    if (tables().size() > remembered_weights) tables().clear();
  }

  double operator()(Count count) const {
    if (count >= remembered_counts) return compute(count);
    if (terms_[count] == unknown) terms_[count] = compute(count);
    return terms_[count];
  }

 private:
  static constexpr std::size_t remembered_counts = 4096;
  static constexpr std::size_t remembered_weights = 256;
  static constexpr double unknown = 1e300;

  static std::unordered_map<double, std::vector<double>>& tables() {
    thread_local std::unordered_map<double, std::vector<double>> by_weight;
    return by_weight;
  }

  double compute(Count count) const { return log_gamma(weight_ + count) - log_gamma(weight_); }

  double weight_;
  std::vector<double>& terms_;
};

struct DirichletFormula {
  static constexpr PureStrata pure_strata = PureStrata::keep;

  double operator()(const FamilyCounts& counts, const FamilyShape& shape) const {
    const double stratum_weight =
        imaginary_sample_size ? *imaginary_sample_size / shape.configurations : shape.levels;
    LogRisingFactorial::limit_memory();
    return counts.difference(LogRisingFactorial(stratum_weight / shape.levels),
                             LogRisingFactorial(stratum_weight));
  }

  /// Without one to share among the cells, each has weight 1.
  std::optional<double> imaginary_sample_size;
};

}  // namespace

std::unique_ptr<Score> bdeu_score(const Sample& sample, double imaginary_sample_size) {
  return std::make_unique<CountScore<DirichletFormula>>(sample,
                                                        DirichletFormula{imaginary_sample_size});
}

std::unique_ptr<Score> k2_score(const Sample& sample) {
  return std::make_unique<CountScore<DirichletFormula>>(sample, DirichletFormula{});
}

}  // namespace dagboot
