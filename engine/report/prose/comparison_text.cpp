#include "prose/comparison_text.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "summary/contest.hpp"
#include "summary/measures.hpp"
#include "text/layout.hpp"
#include "text/phrases.hpp"

namespace dagboot {
namespace {

constexpr std::size_t compared_name_width = 20;

std::string difference_text(const std::optional<Estimate>& estimate, int decimals,
                            double scale = 1) {
  if (!estimate) return "";
  std::string text = fmt::format("{:+.{}f}", scale * estimate->mean, decimals);
  if (!estimate->upper) return text;
  return fmt::format("{} ±{:.{}f}", text, scale * (*estimate->upper - estimate->mean), decimals);
}

std::string difference_table(const BootstrapResult& result) {
  std::vector<std::vector<std::string>> rows{
      {shortened(result.learners[0].name, compared_name_width) + " minus"}};
  for (std::size_t other = 1; other < result.learners.size(); ++other) {
    rows.push_back({shortened(result.learners[other].name, compared_name_width)});
  }
  for (const MeanFigure& figure : mean_figures()) {
    if (!figure.is_compared_in_text || !figure.of_comparison.of(result.comparisons[0])) continue;
    const bool is_time = figure.topic == MeanFigure::Topic::time;
    rows[0].emplace_back(is_time ? "ms" : figure.heading);
    // The comparisons with the first learner come first.
    for (std::size_t other = 1; other < rows.size(); ++other) {
      rows[other].push_back(difference_text(figure.of_comparison.of(result.comparisons[other - 1]),
                                            figure.decimals, is_time ? 1000 : 1));
    }
  }
  return aligned(rows, "lr");
}

// Names the learner with the best held-out fit, and whether the intervals set it apart.
std::string fit_verdict(const BootstrapResult& result) {
  const std::optional<Leaders> leaders = leaders_on_held_out_fit(result);
  if (!leaders) return "";
  const std::string& best = result.learners[leaders->learners[0]].name;
  if (leaders->learners.size() == 1) return fmt::format("{} predicts unseen rows best. ", best);
  const std::string& next = result.learners[leaders->learners[1]].name;
  if (leaders->are_close) {
    return fmt::format("{} and {} predict unseen rows about equally well. ", best, next);
  }
  return fmt::format(
      "The replicates vary too much to tell whether {} or {} predicts unseen rows better. ", best,
      next);
}

std::string disagreement_sentence(const BootstrapResult& result) {
  const auto widest_gap = [](const Comparison& comparison) {
    if (comparison.disagreements.empty()) return 0.0;
    const Disagreement& edge = comparison.disagreements.front();
    return std::abs(edge.first_strength - edge.second_strength);
  };
  const Comparison& widest = *std::ranges::max_element(result.comparisons, {}, widest_gap);
  if (widest.disagreements.empty()) return "The learners give every edge the same strength.";
  std::string text = fmt::format("{} and {} disagree most on", result.learners[widest.first].name,
                                 result.learners[widest.second].name);
  const std::size_t shown = std::min<std::size_t>(3, widest.disagreements.size());
  for (std::size_t rank = 0; rank < shown; ++rank) {
    const Disagreement& edge = widest.disagreements[rank];
    text += fmt::format(
        " {} ({:.2f} against {:.2f}){}",
        edge_text(result.settings.variables, {edge.pair.from, edge.pair.to}, compared_name_width),
        edge.first_strength, edge.second_strength, rank + 1 < shown ? ',' : '.');
  }
  return text;
}

}  // namespace

std::string comparison_note(const Comparison& comparison) {
  const std::string coverage = "The 95% intervals cover resampling error on this data set only.";
  if (comparison.paired) return "Paired: the learners saw the same resamples. " + coverage;
  return "Not paired: each learner sampled from its own network, so their held-out fits cannot be "
         "compared; `model` gives them one network. " +
         coverage;
}

std::string comparison_text(const BootstrapResult& result, Spelling spelling) {
  return difference_table(result) +
         paragraph(spell_options(comparison_note(result.comparisons[0]), spelling) + ' ' +
                   fit_verdict(result) + disagreement_sentence(result));
}

}  // namespace dagboot
