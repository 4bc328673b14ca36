#include "summary/verdicts.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "checking/checks.hpp"
#include "summary/pairs.hpp"

namespace dagboot {
namespace {

// With less agreement, about one arrow in five points the wrong way on the benchmark networks.
constexpr double agreed_direction = 0.75;

Verdict verdict_on(const GradedEdge& edge) {
  if (edge.strength >= firm_strength && edge.chance.value_or(0) < firm_chance &&
      edge.doubts.empty()) {
    return Verdict::firm;
  }
  return edge.strength >= likely_strength ? Verdict::likely : Verdict::doubtful;
}

}  // namespace

std::vector<GradedEdge> grade_network(std::span<const Edge> network, const LearnerResult& learner,
                                      std::span<const ReplicateGraph> shuffled_copies,
                                      const RunSettings& settings, const LearnerTraits& traits) {
  std::map<Arc, EdgeStrength> strengths;
  for (const EdgeStrength& edge : learner.edges) strengths[pair_of(edge)] = edge;
  std::map<Arc, double> by_chance;
  for (const ReplicateGraph& copy : shuffled_copies) {
    for (const Arc& arc : copy.arcs) ++by_chance[pair_of(arc)];
  }
  const EdgeDoubts doubts(settings.checks, traits);

  std::vector<GradedEdge> graded;
  for (const Edge& edge : network) {
    const EdgeStrength& found = strengths[pair_of(edge)];
    const bool directed =
        edge.directed && found.from == edge.from && found.direction >= agreed_direction;
    const Arc ends = directed ? Arc{edge.from, edge.to} : pair_of(edge);
    GradedEdge& entry =
        graded.emplace_back(GradedEdge{ends.from, ends.to, directed, found.strength});
    if (!shuffled_copies.empty()) {
      entry.chance = by_chance[pair_of(edge)] / static_cast<double>(shuffled_copies.size());
    }
    entry.doubts =
        doubts.between(settings.variables[edge.from].name, settings.variables[edge.to].name);
    entry.verdict = verdict_on(entry);
  }
  std::ranges::sort(graded, {}, [](const GradedEdge& edge) {
    return std::tuple(edge.verdict, -edge.strength, edge.from, edge.to);
  });
  return graded;
}

const char* name_of(Verdict verdict) {
  if (verdict == Verdict::firm) return "firm";
  return verdict == Verdict::likely ? "likely" : "doubtful";
}

}  // namespace dagboot
