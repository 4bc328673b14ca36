#include "output/report/comparison_answer.hpp"

#include <algorithm>
#include <functional>
#include <optional>

#include <fmt/core.h>

#include "output/report/answer.hpp"

namespace dagboot {
namespace {

struct Contest {
  /// Higher is better.
  std::function<double(const LearnerResult&)> score;
  std::optional<Estimate> Comparison::*difference;
  const char* alone;
  const char* shared;
};

// The best learner, and those that the intervals do not set apart from it.
std::string contest_sentence(const BootstrapResult& result, const Contest& contest) {
  const auto lacks_interval = [&](const Comparison& comparison) {
    return !(comparison.*contest.difference).value_or(Estimate{}).lower;
  };
  if (std::ranges::any_of(result.comparisons, lacks_interval)) return "";
  const std::size_t best =
      std::ranges::max_element(result.learners, {}, contest.score) - result.learners.begin();
  std::vector<std::string> leaders{name_html(result.learners[best].name)};
  for (const Comparison& comparison : result.comparisons) {
    if (comparison.first != best && comparison.second != best) continue;
    const Estimate difference = (comparison.*contest.difference).value_or(Estimate{});
    if (difference.lower > 0.0 || difference.upper < 0.0) continue;
    leaders.push_back(name_html(result.learners[comparison.first + comparison.second - best].name));
  }
  if (leaders.size() == 1) return fmt::format("<b>{}</b> {}. ", leaders.front(), contest.alone);
  const bool all = leaders.size() == result.learners.size();
  return fmt::format("{} {}{}. ", list_in_words(leaders), contest.shared,
                     all ? "" : ", ahead of the rest");
}

}  // namespace

std::string comparison_finding(const BootstrapResult& result) {
  if (result.comparisons.empty()) return "";
  const bool paired = std::ranges::all_of(result.comparisons, &Comparison::paired);
  const auto accuracy = [](const LearnerResult& learner) {
    return learner.accuracy.value_or(LearnerAccuracy{}).replicates.skeleton_f1;
  };
  const auto fit = [](const LearnerResult& learner) {
    return learner.held_out.value_or(Estimate{}).mean;
  };
  const auto steadiness = [](const LearnerResult& learner) {
    return -learner.variability.mean_distance.value_or(0);
  };

  std::string text = contest_sentence(result, {accuracy, &Comparison::skeleton_f1,
                                               "comes closest to the truth in a typical replicate",
                                               "come about equally close to the truth"});
  if (paired) {
    text += contest_sentence(result, {fit, &Comparison::held_out, "predicts unseen rows best",
                                      "predict unseen rows about equally well"});
  }
  const auto steadiest = std::ranges::max_element(result.learners, {}, steadiness);
  const bool sparser = std::ranges::any_of(result.learners, [&](const LearnerResult& learner) {
    return steadiest->edge_count.mean < 0.9 * learner.edge_count.mean;
  });
  text += contest_sentence(result, {steadiness, &Comparison::distance,
                                    sparser ? "varies in the fewest edges, but it also finds fewer"
                                            : "varies in the fewest edges",
                                    "vary about equally"});
  if (!paired)
    text += "Each learner sampled from its own network, so the comparison is not paired.";
  return text;
}

}  // namespace dagboot
