#pragma once

#include <memory>
#include <string>
#include <vector>

#include "sample/sample.hpp"
#include "scores/score.hpp"
#include "spec.hpp"

namespace dagboot {

struct Penalty {
  double per_parameter = 0;
  double per_parent = 0;
};

// In all of these, the sample must outlive the score.

/// BIC, AIC and EBIC, for any kind of data.
std::unique_ptr<Score> penalised_likelihood(const Sample& sample, Penalty penalty);
std::unique_ptr<Score> bdeu_score(const Sample& sample, double imaginary_sample_size);
std::unique_ptr<Score> k2_score(const Sample& sample);
std::unique_ptr<Score> bge_score(const Sample& sample);

/// The score that a learner's spec asks for.
class ScoreChoice {
 public:
  static std::vector<std::string> options() { return {"score", "iss", "penalty"}; }

  /// Throws InputError for a bad option.
  explicit ScoreChoice(Spec spec);

  /// Throws InputError unless the score fits such data.
  void check(DataKind kind) const;
  std::unique_ptr<Score> make(const Sample& sample) const;

 private:
  Spec spec_;
};

}  // namespace dagboot
