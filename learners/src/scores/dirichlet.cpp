// The marginal likelihood of a categorical variable under Dirichlet priors (Heckerman, Geiger and
// Chickering, 1995).

#include <unordered_map>
#include <vector>

#include "learners/src/scores/count_score.hpp"
#include "learners/src/scores/log_gamma.hpp"
#include "learners/src/scores/scores.hpp"

namespace dagboot {
namespace {

// Σ ln Γ(weight + count) − ln Γ(weight). The same few weights recur in every replicate, so each
// thread remembers the terms of the smaller counts.
double log_rising_factorials(const GroupCounts& counts, double weight) {
  constexpr std::size_t remembered_counts = 4096;
  constexpr std::size_t remembered_weights = 256;
  constexpr double unknown = 1e300;
  thread_local std::unordered_map<double, std::vector<double>> tables;

  if (tables.size() > remembered_weights) tables.clear();
  std::vector<double>& terms = tables[weight];
  if (terms.empty()) terms.assign(remembered_counts, unknown);
  const auto compute = [&](Count count) { return log_gamma(weight + count) - log_gamma(weight); };
  return counts.sum([&](Count count) {
    if (count >= remembered_counts) return compute(count);
    if (terms[count] == unknown) terms[count] = compute(count);
    return terms[count];
  });
}

class DirichletScore final : public CountScore {
 public:
  /// Without an imaginary sample size to share among the cells, each has weight 1.
  DirichletScore(const Sample& sample, std::optional<double> imaginary_sample_size)
      : CountScore(sample, PureStrata::keep), imaginary_sample_size_(imaginary_sample_size) {}

 private:
  double formula(const FamilyCounts& counts, const Shape& shape) const override {
    const double stratum_weight =
        imaginary_sample_size_ ? *imaginary_sample_size_ / shape.configurations : shape.levels;
    return log_rising_factorials(counts.cells, stratum_weight / shape.levels) -
           log_rising_factorials(counts.strata, stratum_weight);
  }

  std::optional<double> imaginary_sample_size_;
};

}  // namespace

std::unique_ptr<Score> bdeu_score(const Sample& sample, double imaginary_sample_size) {
  return std::make_unique<DirichletScore>(sample, imaginary_sample_size);
}

std::unique_ptr<Score> k2_score(const Sample& sample) {
  return std::make_unique<DirichletScore>(sample, std::nullopt);
}

}  // namespace dagboot
