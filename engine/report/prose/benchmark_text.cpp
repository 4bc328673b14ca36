
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "dagboot/engine/printing.hpp"
#include "text/cell_text.hpp"
#include "text/layout.hpp"
#include "text/phrases.hpp"

namespace dagboot {
namespace {

std::string short_learner_name(const BenchmarkSettings& settings, std::size_t learner) {
  return shortened(settings.learners[learner], 22);
}

std::string score_with_margin(const Estimate& score) {
  if (!score.upper) return fmt::format("{:.2f}", score.mean);
  return fmt::format("{:.2f} ±{:.2f}", score.mean, *score.upper - score.mean);
}

std::string network_table_text(const BenchmarkResult& result, std::size_t network) {
  std::vector<std::vector<std::string>> rows = {
      {"rows", "learner", "F1", "SHD", "one F1", "edges", "differ", "time"}};
  for (const BenchmarkEntry& entry : result.entries) {
    if (entry.network != network) continue;
    rows.push_back({entry.learner == 0 ? with_commas(entry.rows) : "",
                    short_learner_name(result.settings, entry.learner),
                    score_with_margin(entry.skeleton_f1), fmt::format("{:.1f}", entry.shd.mean),
                    fmt::format("{:.2f}", entry.replicate_skeleton_f1.mean),
                    fmt::format("{:.1f}", entry.edge_count.mean),
                    entry.distance ? fmt::format("{:.1f}", entry.distance->mean) : "-",
                    duration_text(entry.seconds.mean)});
  }
  const NamedNetwork& named = result.settings.networks[network];
  const Dag& dag = named.network.dag();
  return paragraph(fmt::format("{}: {}, {}", named.name, count_of(dag.size(), "node"),
                               count_of(dag.arcs().size(), "arc"))) +
         aligned(rows, "rlr", 2);
}

std::string ranking_table_text(const BenchmarkResult& result) {
  std::vector<std::vector<std::string>> rows = {{"learner", "F1", "behind the best"}};
  for (const BenchmarkStanding& standing : result.ranking) {
    rows.push_back({short_learner_name(result.settings, standing.learner),
                    score_with_margin(standing.skeleton_f1),
                    rows.size() == 1 ? "" : score_with_margin(standing.behind_best)});
  }
  return paragraph("Over all networks and sizes") + aligned(rows, "lr", 2);
}

// Which learner did best, and whether that is clear.
std::string benchmark_verdict(const BenchmarkResult& result) {
  const std::vector<std::string>& names = result.settings.learners;
  const BenchmarkStanding& best = result.ranking.front();
  if (names.size() == 1) {
    return fmt::format("The consensus of {} has a mean skeleton F1 of {:.2f}.", names.front(),
                       best.skeleton_f1.mean);
  }
  std::vector<std::string> rivals;
  for (const BenchmarkStanding& standing : result.ranking) {
    if (standing.learner != best.learner && standing.behind_best.lower.value_or(0) <= 0) {
      rivals.push_back(names[standing.learner]);
    }
  }
  const std::string lead =
      fmt::format("{} has the most accurate consensus, with a mean skeleton F1 of {:.2f}.",
                  names[best.learner], best.skeleton_f1.mean);
  if (result.settings.repeats == 1) return lead + " One repeat cannot tell whether that is chance.";
  if (rivals.empty()) return lead + " Its lead is more than sampling error.";
  return fmt::format("{} These samples do not tell it apart from {}.", lead,
                     fmt::join(rivals, " or "));
}

}  // namespace

std::string to_text(const BenchmarkResult& result) {
  const BenchmarkSettings& settings = result.settings;
  std::string text = paragraph(benchmark_verdict(result));
  if (settings.learners.size() > 1) text += '\n' + ranking_table_text(result);
  for (std::size_t network = 0; network < settings.networks.size(); ++network) {
    text += '\n' + network_table_text(result, network);
  }
  return text + '\n' +
         paragraph(fmt::format(
             "Means over {} of each size, with {} each{}. F1 (of the skeleton; 1 is best) and SHD "
             "(structural Hamming distance; 0 is best) are the consensus's. \"one F1\", edges and "
             "time are a single replicate's, and \"differ\" counts the edges in which two differ.",
             count_of(settings.repeats, "sample"), count_of(settings.replicates, "replicate"),
             settings.repeats > 1 ? "; ± is a 95% interval over the samples" : ""));
}

}  // namespace dagboot
