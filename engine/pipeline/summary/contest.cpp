#include "summary/contest.hpp"

#include <algorithm>

namespace dagboot {

std::optional<Leaders> leaders_on(const BootstrapResult& result,
                                  const std::function<double(const LearnerResult&)>& score,
                                  std::optional<Estimate> Comparison::*difference,
                                  double negligible_difference) {
  const std::size_t best =
      std::ranges::max_element(result.learners, {}, score) - result.learners.begin();
  Leaders leaders{{best}};
  for (const Comparison& comparison : result.comparisons) {
    const auto [mean, lower, upper] = (comparison.*difference).value_or(Estimate{});
    if (!lower || !upper) return std::nullopt;
    if ((comparison.first != best && comparison.second != best) || *lower > 0 || *upper < 0)
      continue;
    leaders.learners.push_back(comparison.first + comparison.second - best);
    leaders.are_close &= std::max(-*lower, *upper) <= negligible_difference;
  }
  return leaders;
}

std::optional<Leaders> leaders_on_held_out_fit(const BootstrapResult& result) {
  if (!std::ranges::all_of(result.comparisons, &Comparison::paired)) return std::nullopt;
  const auto fit = [](const LearnerResult& learner) {
    return learner.held_out.value_or(Estimate{}).mean;
  };
  // A tenth for the row, and a hundredth for each of its cells.
  const double negligible = 0.1 + 0.01 * static_cast<double>(result.settings.variables.size());
  return leaders_on(result, fit, &Comparison::held_out, negligible);
}

}  // namespace dagboot
