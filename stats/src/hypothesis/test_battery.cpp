#include "hypothesis/test_battery.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <string>
#include <utility>

#include "hypothesis/asymptotic.hpp"
#include "hypothesis/monte_carlo.hpp"
#include "intervals.hpp"

namespace dagboot {
namespace {

std::optional<double> if_finite(double value) {
  // Adding 0 turns a negative zero into the one that people expect to read.
  return std::isfinite(value) ? std::optional(value + 0.0) : std::nullopt;
}

// The tests of one measure, as they are run.
class TestList {
 public:
  /// `obstacle`, unless empty, says why none of the tests applies.
  TestList(const Moments& moments, std::string_view obstacle)
      : moments_(moments), obstacle_(obstacle) {}

  void add_empty(const char* key, std::string_view reason) {
    tests_.push_back({.key = key, .informative = false, .note = std::string(reason)});
  }

  void add(const char* key, AsymptoticOutcome (*test)(const Moments&)) {
    if (!obstacle_.empty()) return add_empty(key, obstacle_);
    const AsymptoticOutcome outcome = test(moments_);
    TestResult result{.key = key,
                      .statistic = if_finite(outcome.statistic),
                      .p = std::exp(outcome.log_p),
                      .log10_p = if_finite(outcome.log_p / std::numbers::ln10)};
    if (outcome.log_p_bounded) {
      const double log_p = std::min(*outcome.log_p_bounded, 0.0);
      result.p_bounded = std::exp(log_p);
      result.log10_p_bounded = if_finite(log_p / std::numbers::ln10);
    }
    tests_.push_back(std::move(result));
  }

  void add_monte_carlo(const MonteCarloCounts& counts, std::size_t extreme, double statistic) {
    if (counts.draws == 0 && counts.skipped.empty()) return;
    if (!obstacle_.empty()) return add_empty("monte_carlo", obstacle_);
    if (counts.draws == 0) return add_empty("monte_carlo", counts.skipped);
    const double p = static_cast<double>(extreme) / static_cast<double>(counts.draws);
    tests_.push_back({.key = "monte_carlo",
                      .statistic = if_finite(statistic),
                      .p = p,
                      .log10_p = if_finite(std::log10(p)),
                      .p_upper = share_upper_bound(extreme, counts.draws),
                      .draws = counts.draws});
  }

  /// Adds a sentence to the note of each test that has a p-value.
  void remark(std::string_view sentence) {
    for (TestResult& test : tests_) {
      if (!test.p) continue;
      if (!test.note.empty() && !sentence.empty()) test.note += ' ';
      test.note += sentence;
    }
  }

  void dismiss(std::string_view reason) {
    remark(reason);
    for (TestResult& test : tests_) test.informative = false;
  }

  std::vector<TestResult> finish(std::string_view caveat) {
    remark(caveat);
    return std::move(tests_);
  }

 private:
  const Moments& moments_;
  std::string_view obstacle_;
  std::vector<TestResult> tests_;
};

std::string_view obstacle_to_every_test(const Moments& moments) {
  if (moments.replicates < 2) return "A single replicate cannot show variability.";
  if (moments.edges == 0) return "There is no edge that varies, so there is nothing to test.";
  return {};
}

TestList test_total(const Moments& moments, const MonteCarloCounts& counts) {
  TestList tests(moments, obstacle_to_every_test(moments));
  tests.add("calibrated", calibrated_total_test);
  tests.add_monte_carlo(counts, counts.total, moments.trace);
  tests.add("chi_square", chi_square_test);
  return tests;
}

TestList test_generalized(const Moments& moments, const MonteCarloCounts& counts) {
  std::string_view obstacle = obstacle_to_every_test(moments);
  if (obstacle.empty() && moments.edges >= moments.replicates) {
    obstacle =
        "With at least as many edges as replicates, the determinant is 0 for coin flips too.";
  }
  TestList tests(moments, obstacle);
  tests.add("calibrated", calibrated_generalized_test);
  tests.add_monte_carlo(counts, counts.generalized, log_determinant_or_lowest(moments));
  tests.add("normal", normal_test);
  tests.add("gamma", gamma_test);
  tests.add("saddlepoint", saddlepoint_test);
  if (!moments.log_determinant) {
    tests.remark(
        "The determinant is 0 as soon as one edge is constant or follows from the others; "
        "the reduced matrix leaves those out.");
  }
  return tests;
}

TestList test_frobenius(const Moments& moments, const MonteCarloCounts& counts) {
  TestList tests(moments, obstacle_to_every_test(moments));
  if (moments.edges == 1) {
    tests.add_empty("calibrated", "This test is about covariances, and needs two edges.");
  } else {
    tests.add("calibrated", calibrated_frobenius_test);
  }
  tests.add_monte_carlo(counts, counts.frobenius, nagao_statistic(moments));
  tests.add("nagao", nagao_test);
  if (moments.edges >= moments.replicates) {
    tests.dismiss(
        "With at least as many edges as replicates, sampling noise hides stability from this "
        "test: even a perfectly stable network gets p near 1.");
  }
  return tests;
}

}  // namespace

TestBattery run_test_battery(const Moments& moments, const VariabilityOptions& options,
                             std::string_view caveat) {
  MonteCarloCounts counts;
  if (const auto obstacle = obstacle_to_every_test(moments); obstacle.empty()) {
    counts = count_extreme_draws(moments, options);
  } else if (options.draws != 0U) {
    counts.skipped = obstacle;
  }
  return {test_total(moments, counts).finish(caveat),
          test_generalized(moments, counts).finish(caveat),
          test_frobenius(moments, counts).finish(caveat)};
}

}  // namespace dagboot
