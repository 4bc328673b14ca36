#include "prose/run_text.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "prose/checks_text.hpp"
#include "prose/comparison_text.hpp"
#include "prose/doubt.hpp"
#include "prose/network_text.hpp"
#include "prose/outcome_text.hpp"
#include "prose/stability.hpp"
#include "prose/total_effect_text.hpp"
#include "summary/measures.hpp"
#include "summary/settling.hpp"
#include "summary/strengths.hpp"
#include "summary/warnings.hpp"
#include "text/cell_text.hpp"
#include "text/layout.hpp"
#include "text/phrases.hpp"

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
  // The network above needs no name if it is the only one, and the line is long enough without.
  if (result.learners.size() == 1 && result.learners.front().network) rows[0][0] = rows[1][0] = "";
  return aligned(rows, "lr");
}

std::vector<LearnerColumn> mean_columns(std::initializer_list<MeanFigure::Topic> topics) {
  std::vector<LearnerColumn> columns;
  for (const MeanFigure& figure : mean_figures()) {
    if (std::ranges::count(topics, figure.topic) == 0) continue;
    columns.push_back({figure.heading, [&figure](const LearnerResult& learner) {
                         const std::optional<Estimate> estimate = figure.of_learner.of(learner);
                         if (!estimate) return std::string();
                         if (figure.topic == MeanFigure::Topic::time)
                           return duration_text(estimate->mean);
                         return fmt::format("{:.{}f}", estimate->mean, figure.decimals);
                       }});
  }
  return columns;
}

LearnerColumn measure_column(const VariabilityFigure& figure) {
  return {figure.heading, [&figure](const LearnerResult& learner) {
            const double normalized = (learner.variability.*figure.member).normalized;
            return learner.distance ? fmt::format("{:.2g}", normalized) : "";
          }};
}

LearnerColumn test_column(std::string heading, const std::string& key) {
  return {std::move(heading), [key](const LearnerResult& learner) {
            const std::vector<TestResult>& tests = learner.variability.total.tests;
            const auto test = std::ranges::find(tests, key, &TestResult::key);
            if (test == tests.end() || !test->informative) return std::string();
            // Beside a graded network, how far coin flips are rejected is of no interest.
            constexpr double least_shown_p = 0.001;
            const bool is_tiny = learner.network && test->log10_p && test->p < least_shown_p;
            return is_tiny ? fmt::format("< {}", least_shown_p) : p_value_text(*test);
          }};
}

// What the measures below it mean for this file.
std::string stability_lead(const BootstrapResult& result) {
  const LearnerResult& first = result.learners.front();
  if (!first.distance || first.edges.empty()) return "";
  if (has_hardly_an_edge(first))
    return paragraph("The structure is all but empty: most resamples have no edge.");
  return paragraph(fmt::format(
      "The structure{} is {}: {:.0f}% of one {}'s edges recur in another.",
      result.learners.size() > 1 ? " by " + shortened(first.name, learner_name_width) : "",
      stability_verdict(first).second, std::floor(100 * recurring_share(first) + 1e-9),
      result.settings.bootstrap == BootstrapKind::halves ? "half" : "replicate"));
}

std::string stability_text(const BootstrapResult& result, Spelling spelling) {
  std::vector<LearnerColumn> columns = mean_columns({MeanFigure::Topic::structure});
  for (const VariabilityFigure& figure : variability_figures)
    columns.push_back(measure_column(figure));
  columns.push_back(test_column("p", "calibrated"));
  columns.push_back(test_column("simulated p", "monte_carlo"));
  const std::string table = stability_lead(result) + learner_table(result, columns);
  if (!result.learners.front().distance) {
    return table +
           paragraph(spell_options(
               "One replicate says nothing about variability; use more `replicates`.", spelling));
  }
  if (result.learners.front().network) {
    return table +
           paragraph(
               "The measures run from 0 (all agree) to 1 (coin flips, which a small p rejects).");
  }
  return table + paragraph(fmt::format(
                     "Two replicates differ in that many of {}. The variability measures run from "
                     "0 (all replicates agree) to 1 (coin flips), and a small p means steadier "
                     "than coin flips. Finding few edges is an easy way to be steady.",
                     counted(result.columns.size(), "possible edge")));
}

std::string accuracy_text(const BootstrapResult& result) {
  const bool has_network = result.learners.front().network.has_value();
  std::vector<LearnerColumn> columns;
  columns.reserve(accuracy_figures.size() + 1);
  for (const AccuracyFigure& figure : accuracy_figures) {
    columns.push_back({figure.heading, [&figure](const LearnerResult& learner) {
                         const LearnerAccuracy& accuracy = *learner.accuracy;
                         return fmt::format(
                             "{0:.{2}f} ({1:.{2}f})",
                             accuracy.network.value_or(accuracy.consensus).*figure.member,
                             accuracy.replicates.*figure.member, figure.decimals);
                       }});
  }
  columns.push_back({"PR area", [](const LearnerResult& learner) {
                       const std::optional<double>& area = learner.accuracy->pr_auc;
                       return area ? fmt::format("{:.2f}", *area) : "";
                     }});
  return fmt::format("Against the truth: the {} (and the mean replicate)\n",
                     has_network ? "network" : "consensus") +
         learner_table(result, columns);
}

std::string edges_text(const BootstrapResult& result, const LearnerResult& learner,
                       std::size_t most_rows) {
  const std::vector<EdgeStrength> doubtful = most_doubtful(learner);
  std::string heading = fmt::format(
      "{}: {} in the consensus, {} unsettled", shortened(learner.name, screen_width / 2),
      counted(learner.consensus.size(), "edge"), with_commas(doubtful.size()));
  if (!learner.left_unoriented.empty()) {
    heading += fmt::format(", {} left undirected to avoid a cycle", learner.left_unoriented.size());
  }
  if (const std::string doubt = direction_sentence(learner); !doubt.empty() && most_rows > 0)
    heading += ". " + doubt;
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

std::string opening_text(const BootstrapResult& result, const DataInBrief& data) {
  const RunSettings& settings = result.settings;
  const bool is_settled = std::ranges::all_of(result.learners, [&](const LearnerResult& learner) {
    return widest_margin(learner) <= settings.settle;
  });
  std::string text = "Read " + table_text(data.rows, settings.variables);
  if (settings.has_network()) {
    std::vector<std::string> omitted;
    if (!data.left_out.empty()) omitted.push_back(excerpt_list(data.left_out, 3));
    if (data.dropped_rows > 0) omitted.push_back(counted(data.dropped_rows, "row") + " with gaps");
    if (!omitted.empty()) text += fmt::format(", and left out {}", fmt::join(omitted, ", and "));
  }
  text += ". Drew " + replicates_text(settings);
  if (settings.clustered || settings.sample_size != data.rows)
    text += " of " + sample_size_text(settings);
  if (settings.block_length > 1) text += fmt::format(" in blocks of {}", settings.block_length);
  if (is_settled) text += fmt::format(", which settled the strengths to ±{}", *settings.settle);
  return paragraph(text + (settings.imputer ? ", with the gaps imputed." : "."));
}

}  // namespace

std::string run_text(const BootstrapResult& result, const DataInBrief& data, Spelling spelling) {
  std::string text =
      opening_text(result, data) + bullet_section(doubts_heading, doubts_in(result), spelling);

  const std::string set_aside = bullet_section("By construction", set_aside_in(result), spelling);
  if (result.effect)
    return text + '\n' + passages_text(total_effect_passages(result), spelling) + set_aside;
  if (const std::optional<Outcome>& outcome = result.learners.front().outcome)
    text += '\n' + outcome_text(result.settings, *outcome);

  const std::size_t learners = result.learners.size();
  if (result.learners.front().network) {
    for (const LearnerResult& learner : result.learners)
      text += '\n' + network_text(result, learner);
    text += '\n' + stability_text(result, spelling);
  } else {
    text += '\n' + stability_text(result, spelling) + '\n';
    for (const LearnerResult& learner : result.learners) {
      text += edges_text(result, learner, learners > 4 ? 0 : 8 / learners);
    }
  }
  text += set_aside;
  if (result.settings.truth) text += '\n' + accuracy_text(result);
  if (learners > 1 || result.settings.held_out) {
    text += '\n' +
            learner_table(result, mean_columns({MeanFigure::Topic::cost, MeanFigure::Topic::time}));
  }
  if (learners > 1) text += '\n' + comparison_text(result, spelling);
  return text;
}

}  // namespace dagboot
