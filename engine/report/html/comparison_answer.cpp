#include "html/comparison_answer.hpp"

#include <algorithm>
#include <optional>

#include <fmt/format.h>

#include "html/answer.hpp"
#include "summary/contest.hpp"

namespace dagboot {
namespace {

struct Claims {
  const char* alone;
  const char* shared;
  const char* open;
};

std::string contest_sentence(const BootstrapResult& result, const std::optional<Leaders>& leaders,
                             const Claims& claims) {
  if (!leaders) return "";
  std::vector<std::string> names;
  for (const std::size_t learner : leaders->learners) {
    names.push_back(name_html(result.learners[learner].name));
  }
  if (names.size() == 1) return fmt::format("<b>{}</b> {}. ", names.front(), claims.alone);
  if (!leaders->are_close) {
    return fmt::format("The replicates vary too much to tell which of {} {}. ",
                       list_in_words(names), claims.open);
  }
  const bool all = names.size() == result.learners.size();
  return fmt::format("{} {}{}. ", list_in_words(names), claims.shared,
                     all ? "" : ", ahead of the rest");
}

}  // namespace

std::string comparison_finding(const BootstrapResult& result) {
  if (result.comparisons.empty()) return "";
  const bool paired = std::ranges::all_of(result.comparisons, &Comparison::paired);
  const auto accuracy = [](const LearnerResult& learner) {
    return learner.accuracy.value_or(LearnerAccuracy{}).replicates.skeleton_f1;
  };
  const auto steadiness = [](const LearnerResult& learner) {
    return -learner.variability.mean_distance.value_or(0);
  };

  std::string text =
      contest_sentence(result, leaders_on(result, accuracy, &Comparison::skeleton_f1, 0.05),
                       {"comes closest to the truth in a typical replicate",
                        "come about equally close to the truth", "comes closest to the truth"});
  text += contest_sentence(result, leaders_on_held_out_fit(result),
                           {"predicts unseen rows best", "predict unseen rows about equally well",
                            "predicts unseen rows best"});
  const auto steadiest = std::ranges::max_element(result.learners, {}, steadiness);
  const bool sparser = std::ranges::any_of(result.learners, [&](const LearnerResult& learner) {
    return steadiest->edge_count.mean < 0.9 * learner.edge_count.mean;
  });
  const double few_edges = std::max(1.0, -steadiness(*steadiest) / 5);
  text += contest_sentence(result, leaders_on(result, steadiness, &Comparison::distance, few_edges),
                           {sparser ? "varies in the fewest edges, but it also finds fewer"
                                    : "varies in the fewest edges",
                            "vary about equally", "varies least"});
  if (!paired)
    text += "Each learner sampled from its own network, so the comparison is not paired.";
  return text;
}

}  // namespace dagboot
