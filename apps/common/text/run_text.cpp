#include "apps/common/text/run_text.hpp"

#include <algorithm>
#include <functional>

#include <fmt/core.h>

#include "apps/common/choices.hpp"
#include "apps/common/text/comparison_text.hpp"
#include "apps/common/text/doubt.hpp"
#include "apps/common/text/layout.hpp"
#include "apps/common/text/phrases.hpp"
#include "summary/strengths.hpp"

namespace dagboot {
namespace {

constexpr std::size_t learner_name_width = 20;
constexpr std::size_t variable_name_width = 14;

struct LearnerColumn {
  std::string heading;
  /// Empty where the learner has no such value.
  std::function<std::string(const LearnerResult&)> cell;
};

// Leaves out the columns that no learner has a value for.
std::string learner_table(const BootstrapResult& result,
                          const std::vector<LearnerColumn>& columns) {
  std::vector<std::vector<std::string>> rows{std::vector<std::string>(columns.size() + 1)};
  rows[0][0] = "learner";
  for (const LearnerResult& learner : result.learners) {
    rows.push_back({shortened(learner.name, learner_name_width)});
    for (const LearnerColumn& column : columns) {
      rows.back().push_back(column.cell(learner));
      if (!rows.back().back().empty()) rows[0][rows.back().size() - 1] = column.heading;
    }
  }
  return aligned(rows, "lr");
}

std::string mean_text(const std::optional<Estimate>& estimate, int decimals) {
  return estimate ? fmt::format("{:.{}f}", estimate->mean, decimals) : "";
}

LearnerColumn measure_column(std::string heading, Measure Measures::*measure) {
  return {std::move(heading), [measure](const LearnerResult& learner) {
            const double normalized = (learner.variability.*measure).normalized;
            return learner.distance ? fmt::format("{:.2g}", normalized) : "";
          }};
}

LearnerColumn test_column(std::string heading, const std::string& key) {
  return {std::move(heading), [key](const LearnerResult& learner) {
            const std::vector<TestResult>& tests = learner.variability.total.tests;
            const auto test = std::ranges::find(tests, key, &TestResult::key);
            return test != tests.end() && test->informative ? p_value_text(*test) : "";
          }};
}

std::string stability_text(const BootstrapResult& result) {
  const std::string table = learner_table(
      result, {{"edges", [](const auto& learner) { return mean_text(learner.edge_count, 1); }},
               {"differ in", [](const auto& learner) { return mean_text(learner.distance, 1); }},
               measure_column("total", &Measures::total),
               measure_column("generalized", &Measures::generalized),
               measure_column("Frobenius", &Measures::frobenius),
               test_column("p", "calibrated"),
               test_column("simulated p", "monte_carlo")});
  if (result.settings.replicates == 1) {
    return table + "One replicate says nothing about variability; use more --replicates.\n";
  }
  return table + paragraph(fmt::format(
                     "Two replicates differ in that many of {}. The variability measures run from "
                     "0 (all replicates agree) to 1 (coin flips), and a small p means steadier "
                     "than coin flips. Finding few edges is an easy way to be steady.",
                     counted(result.columns.size(), "possible edge")));
}

LearnerColumn accuracy_column(std::string heading, double Accuracy::*field, int decimals) {
  return {std::move(heading), [=](const LearnerResult& learner) {
            return fmt::format("{:.{}f} ({:.{}f})", learner.accuracy->consensus.*field, decimals,
                               learner.accuracy->replicates.*field, decimals);
          }};
}

std::string accuracy_text(const BootstrapResult& result) {
  const auto area = [](const LearnerResult& learner) {
    return learner.accuracy->pr_auc ? fmt::format("{:.2f}", *learner.accuracy->pr_auc) : "";
  };
  return "Against the truth: the consensus (and the mean replicate)\n" +
         learner_table(result, {accuracy_column("precision", &Accuracy::skeleton_precision, 2),
                                accuracy_column("recall", &Accuracy::skeleton_recall, 2),
                                accuracy_column("F1", &Accuracy::skeleton_f1, 2),
                                accuracy_column("Hamming", &Accuracy::hamming, 0),
                                accuracy_column("SHD", &Accuracy::shd, 0),
                                {"PR area", area}});
}

std::string fit_and_cost_table(const BootstrapResult& result) {
  return learner_table(
      result,
      {{"held-out fit", [](const auto& learner) { return mean_text(learner.held_out, 3); }},
       {"time", [](const auto& learner) { return duration_text(learner.seconds.mean); }},
       {"scores or tests", [](const auto& learner) { return mean_text(learner.evaluations, 0); }}});
}

std::string edges_text(const BootstrapResult& result, const LearnerResult& learner,
                       std::size_t most_rows) {
  const std::vector<EdgeStrength> doubtful = most_doubtful(learner);
  std::string heading =
      fmt::format("{}: {} in the consensus, {} in doubt", shortened(learner.name, screen_width / 2),
                  counted(learner.consensus.size(), "edge"), with_commas(doubtful.size()));
  if (!learner.left_unoriented.empty()) {
    heading += fmt::format(", {} left undirected to avoid a cycle", learner.left_unoriented.size());
  }
  if (learner.edges.empty() || most_rows == 0) return paragraph(heading);

  std::vector<std::vector<std::string>> rows{
      {"strongest", "", doubtful.empty() ? "" : "most doubtful"}};
  for (std::size_t rank = 0; rank < std::min(most_rows, learner.edges.size()); ++rank) {
    std::vector<std::string>& row = rows.emplace_back();
    for (const auto* list : {&learner.edges, &doubtful}) {
      if (rank >= list->size()) continue;
      const EdgeStrength& edge = (*list)[rank];
      const Edge drawn{edge.from, edge.to, edge.direction >= clear_direction};
      row.push_back(edge_text(result.settings.variables, drawn, variable_name_width));
      row.push_back(fmt::format("{:.2f}", edge.strength));
    }
  }
  return paragraph(heading) + aligned(rows, "l", 2);
}

std::string opening_text(const RunSettings& settings, std::size_t rows) {
  std::string text =
      fmt::format("Read {}. Drew {}", table_text(rows, settings.variables),
                  counted(settings.replicates, name_of(settings.bootstrap) + " replicate"));
  if (settings.clustered || settings.sample_size != rows) {
    text += " of " + counted(settings.sample_size, settings.clustered ? "subject" : "row");
  }
  return paragraph(text + (settings.imputer ? ", with the gaps imputed." : "."));
}

}  // namespace

std::string run_text(const BootstrapResult& result, std::size_t rows) {
  std::string text = opening_text(result.settings, rows) + '\n' + stability_text(result);
  const std::size_t learners = result.learners.size();
  const std::size_t edge_rows = learners > 4 ? 0 : 8 / learners;
  text += '\n';
  for (const LearnerResult& learner : result.learners) {
    text += edges_text(result, learner, edge_rows);
  }
  if (result.settings.truth) text += '\n' + accuracy_text(result);
  if (learners > 1 || result.settings.held_out) text += '\n' + fit_and_cost_table(result);
  if (learners > 1) text += '\n' + comparison_text(result);
  return text;
}

std::string learn_text(const LearnResult& result, const std::string& spec, const Table& data) {
  const std::vector<Variable> variables = data.variables();
  std::string text =
      paragraph(fmt::format("Read {}. {} found {}.", table_text(data.row_count(), variables), spec,
                            counted(result.cpdag.size(), "arc")));
  if (result.cpdag.empty()) return text;
  text += '\n';
  for (const Edge& edge : result.cpdag) {
    const Arc arc{edge.from, edge.to};
    const Arc learned = result.dag.has_arc(arc.from, arc.to) ? arc : arc.reversed();
    text += fmt::format("{} {}\n", edge.directed ? ' ' : '~',
                        edge_text(variables, {learned.from, learned.to, true}, std::string::npos));
  }
  text += '\n';
  if (!std::ranges::all_of(result.cpdag, &Edge::directed)) {
    text += "~ marks an arc that an equivalent network has the other way round.\n";
  }
  return text + "`dagboot run` tells how far to trust each edge.\n";
}

}  // namespace dagboot
