#pragma once

#include <memory>
#include <string>
#include <vector>

#include "evidence/design_effects.hpp"
#include "independence/independence_test.hpp"
#include "learning/spec.hpp"
#include "sample/sample.hpp"

namespace dagboot {

// In all of these, the sample must outlive the test.

std::unique_ptr<IndependenceTest> mutual_information_test(const Sample& sample, double alpha);
std::unique_ptr<IndependenceTest> pearson_test(const Sample& sample, double alpha);
std::unique_ptr<IndependenceTest> adjusted_mutual_information_test(const Sample& sample,
                                                                   double alpha);
std::unique_ptr<IndependenceTest> correlation_test(const Sample& sample, double alpha);
std::unique_ptr<IndependenceTest> fisher_z_test(const Sample& sample, double alpha);
std::unique_ptr<IndependenceTest> conditional_gaussian_test(const Sample& sample, double alpha);
/// Needs the sample's ranks.
std::unique_ptr<IndependenceTest> rank_test(const Sample& sample, double alpha);

/// Judges each pair as if it had only its effective number of rows.
std::unique_ptr<IndependenceTest> discounted_test(std::unique_ptr<IndependenceTest> plain,
                                                  DesignEffects effects);

/// The independence test that a learner's spec asks for.
class TestChoice {
 public:
  static std::vector<std::string> options() { return {"test", "alpha"}; }

  /// Throws InputError for a bad option.
  explicit TestChoice(Spec spec);

  bool is_named() const { return spec_.has("test"); }
  Reads reads() const { return reads_; }

  /// Throws InputError unless the test fits such data.
  void check(DataKind kind) const;
  /// A sample of ranks gets the test `rank`.
  std::unique_ptr<IndependenceTest> make(const Sample& sample) const;

 private:
  Spec spec_;
  double alpha_;
  Reads reads_ = Reads::values;
};

}  // namespace dagboot
