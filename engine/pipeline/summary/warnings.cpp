#include "summary/warnings.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "checking/checks.hpp"
#include "summary/advice.hpp"
#include "summary/settling.hpp"

namespace dagboot {
namespace {

// Empty unless chance would draw about as many edges as the learner did.
std::string chance_warning(const LearnerResult& learner, const RunSettings& settings) {
  const auto required =
      static_cast<double>(settings.knowledge.required.size() + settings.knowledge.computed.size());
  double probes = 0;
  double drawn = 0;
  for (const ReplicateGraph& graph : learner.replicates) {
    if (!graph.shuffled_edges) continue;
    ++probes;
    drawn += static_cast<double>(*graph.shuffled_edges) - required;
  }
  const double found = learner.edge_count.mean - required;
  const auto is_steady = [](const EdgeStrength& edge) { return edge.strength >= 0.95; };
  const double steady = static_cast<double>(std::ranges::count_if(learner.edges, is_steady)) -
                        static_cast<double>(settings.knowledge.required.size());
  // Chance edges come and go, so steady ones show that the learner sees something real.
  if (probes == 0 || found < 1 || drawn / probes < found / 2 || steady > found / 4) return "";
  return fmt::format(
      "Chance alone draws about as many edges as '{}' finds: {:.1f} in a resample of shuffled "
      "columns, against {:.1f}. It takes repeated rows for evidence; `analyze()` repeats none.",
      learner.name, drawn / probes, found);
}

// Empty unless the run ended at its most replicates before it had settled.
std::string unsettled_warning(const LearnerResult& learner, const RunSettings& settings) {
  if (!settings.settle) return "";
  const double margin = widest_margin(learner);
  if (margin <= *settings.settle) return "";
  const double needed =
      static_cast<double>(settings.replicates) * std::pow(margin / *settings.settle, 2);
  return fmt::format(
      "The strengths of '{}' are known to ±{:.3f}, and have not settled to ±{}; that may take up "
      "to {:.0f} `replicates`.",
      learner.name, std::ceil(1000 * margin) / 1000, *settings.settle,
      Settling::round * std::ceil(needed / Settling::round));
}

}  // namespace

std::string given_up_warning(std::string_view learner, std::string_view how_often) {
  return fmt::format(
      "'{}' gave up {} on finding variables that explain a dependence, as there were too many sets "
      "to try, so it may keep a few edges too many. max-subsets=N in its spec lets it try N.",
      learner, how_often);
}

std::vector<std::string> warnings_about(const LearnerResult& learner, const RunSettings& settings) {
  std::vector<std::string> warnings{chance_warning(learner, settings),
                                    unsettled_warning(learner, settings),
                                    fixed_traits_warning(learner, settings)};
  std::erase(warnings, "");
  if (const std::optional<Estimate>& given_up = learner.searches_given_up) {
    warnings.push_back(given_up_warning(
        learner.name, given_up->mean < 1.5
                          ? "in some replicates"
                          : fmt::format("{:.0f} times a replicate", given_up->mean)));
  }
  return warnings;
}

std::vector<std::string> set_aside_in(const BootstrapResult& result) {
  std::vector<std::string> messages;
  for (const Check& check : result.settings.checks) {
    if (is_set_aside(check)) messages.push_back(check.message);
  }
  return messages;
}

std::vector<std::string> doubts_in(const BootstrapResult& result) {
  std::vector<std::string> messages;
  for (const Check& check : result.settings.checks) {
    if (is_set_aside(check)) continue;
    const bool is_ignored = std::ranges::count(result.settings.ignore_check, check.kind) > 0;
    messages.push_back(check.message + (is_ignored ? " (Ignored, as you asked.)" : ""));
  }
  for (const LearnerResult& learner : result.learners) {
    messages.insert(messages.end(), learner.warnings.begin(), learner.warnings.end());
  }
  return messages;
}

}  // namespace dagboot
