
#include <fmt/format.h>

#include "dagboot/engine/printing.hpp"
#include "summary/measures.hpp"
#include "text/layout.hpp"
#include "text/phrases.hpp"

namespace dagboot {
namespace {

std::string measures_table(const Measures& measures) {
  std::vector<std::vector<std::string>> rows{{"measure", "value", "normalized", "p"}};
  const auto add = [&](const std::string& name, const Measure& measure) {
    rows.push_back(
        {name, fmt::format("{:.5g}", measure.value), fmt::format("{:.4g}", measure.normalized)});
    std::size_t shown = 0;
    for (const TestResult& test : measure.tests) {
      if (!test.informative || !test.p) continue;
      if (shown > 0 && shown % 2 == 0) rows.emplace_back(3);
      rows.back().push_back(test.key + ' ' + p_value_text(test));
      ++shown;
    }
  };
  for (const VariabilityFigure& figure : variability_figures)
    add(figure.heading, measures.*figure.member);
  return aligned(rows, "lrrl", 2);
}

std::string edge_set_text(const EdgeSetStatistics& result) {
  const Variability& variability = result.variability;
  std::string opening =
      fmt::format("{}{} over {}.", result.spec.empty() ? "" : result.spec + ": ",
                  counted(variability.edges, "edge"), counted(variability.replicates, "replicate"));
  if (result.joint_probability) {
    opening += fmt::format(" The probability that they all appear together is {:.4g}.",
                           *result.joint_probability);
  }
  if (variability.mean_distance) {
    opening += fmt::format(" Two replicates differ in {:.2f} of them.", *variability.mean_distance);
  }
  std::string text = paragraph(opening) + measures_table(variability);
  const std::size_t rank = variability.reduced.edges;
  if (rank == 0 || rank == variability.edges) return text;
  return text +
         paragraph(fmt::format("On the {} of the reduced, full-rank matrix, the normalized "
                               "generalized variance is {:.4g}.",
                               counted(rank, "edge"), variability.reduced.generalized.normalized),
                   2);
}

}  // namespace

std::string to_text(const std::vector<EdgeSetStatistics>& results) {
  std::string text;
  for (const EdgeSetStatistics& result : results) text += edge_set_text(result) + '\n';
  return text + paragraph(
                    "Normalized measures run from 0 (all replicates agree) to 1 (coin flips). A "
                    "small p says that the edges are not independent fair coins; go by calibrated "
                    "and monte_carlo. --json has every test, with notes on those left out here.");
}

}  // namespace dagboot
