#include "summary/verdicts.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "summary/pairs.hpp"

namespace dagboot {
namespace {

// With less agreement, about one arrow in five points the wrong way on the benchmark networks.
constexpr double agreed_direction = 0.75;

// A check with how many ends of an edge must be among its columns for the edge to be in doubt.
struct Doubt {
  std::string kind;
  std::size_t ends;
  std::set<std::string> columns;
};

// A false number or an outlier can tie its column to any other. Rows that resemble each other only
// tie together columns in which they do, and an unseen cause its effects. The other checks concern
// missing edges and arrows.
std::vector<Doubt> doubts_of(const RunSettings& settings, const LearnerTraits& traits) {
  std::vector<Doubt> doubts;
  for (const Check& check : settings.checks) {
    const bool taints_column =
        check.kind == "gap_code" ||
        (check.kind == "not_gaussian" && traits.sees == LearnerTraits::Sees::lines);
    const bool taints_pairs = check.kind == "serial" || check.kind == "clustered" ||
                              check.kind == "repeated_rows" || check.kind == "one_hot" ||
                              check.kind == "unseen";
    if (!taints_column && !taints_pairs) continue;
    doubts.push_back(
        {check.kind, taints_pairs ? 2U : 1U, {check.columns.begin(), check.columns.end()}});
  }
  return doubts;
}

std::vector<std::string> doubts_about(const Edge& edge, std::span<const Doubt> doubts,
                                      const RunSettings& settings) {
  std::vector<std::string> kinds;
  for (const Doubt& doubt : doubts) {
    const std::size_t ends = doubt.columns.count(settings.variables[edge.from].name) +
                             doubt.columns.count(settings.variables[edge.to].name);
    if (ends >= doubt.ends && std::ranges::count(kinds, doubt.kind) == 0)
      kinds.push_back(doubt.kind);
  }
  return kinds;
}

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
  const std::vector<Doubt> doubts = doubts_of(settings, traits);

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
    entry.doubts = doubts_about(edge, doubts, settings);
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
