#include "summary/verdicts.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "checking/checks.hpp"
#include "effects/fit_json.hpp"
#include "summary/causes.hpp"
#include "summary/formula_arcs.hpp"
#include "summary/pairs.hpp"
#include "text/short_names.hpp"

namespace dagboot {
namespace {

// With less agreement, about one arrow in five points the wrong way on the benchmark networks.
constexpr double agreed_direction = 0.75;

std::string rival_words(const Rival& rival, const std::vector<Variable>& variables) {
  std::vector<std::string> names;
  names.reserve(rival.others.size());
  for (const Node node : rival.others) names.push_back(short_name(variables, node, 40));
  const std::string others = names.size() > 2 ? fmt::format("{} and others", names.front())
                                              : fmt::to_string(fmt::join(names, " and "));
  switch (rival.kind) {
    case Rival::Kind::separated:
      return "may only reflect a hidden cause of " + others;
    case Rival::Kind::common_cause:
      return "may be a hidden common cause";
    case Rival::Kind::noise:
      return "may only reflect noise in " + others;
    case Rival::Kind::earlier_steps:
      return "may only reflect earlier steps in time";
    case Rival::Kind::hidden_factor:
      return "may only reflect a hidden factor";
    default:
      return "";
  }
}

Verdict verdict_on(const GradedEdge& edge) {
  if (edge.strength >= firm_strength && edge.chance.value_or(0) < firm_chance &&
      edge.doubts.empty()) {
    return Verdict::firm;
  }
  return edge.strength >= likely_strength ? Verdict::likely : Verdict::doubtful;
}

// Two fixed columns may go together, but neither causes the other.
bool points_to_fixed(const Edge& edge, const RunSettings& settings) {
  return settings.variables[edge.from].lag == 0 &&
         std::ranges::count(settings.knowledge.fixed, settings.variables[edge.to].name) > 0;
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
  const EdgeDoubts doubts(settings.checks, traits, settings.ignore_check);
  const FormulaArcs formulas(settings);

  std::vector<GradedEdge> graded;
  for (const Edge& edge : network) {
    if (formulas.has(edge)) continue;
    const EdgeStrength& found = strengths[pair_of(edge)];
    const bool directed = edge.directed && found.from == edge.from &&
                          found.direction >= agreed_direction && !points_to_fixed(edge, settings);
    const Arc ends = directed ? Arc{edge.from, edge.to} : pair_of(edge);
    GradedEdge& entry =
        graded.emplace_back(GradedEdge{ends.from, ends.to, directed, found.strength});
    entry.strength =
        std::max(entry.strength, formulas.strength_through_formulas(edge, network, learner));
    if (!shuffled_copies.empty()) {
      entry.chance = by_chance[pair_of(edge)] / static_cast<double>(shuffled_copies.size());
    }
    entry.doubts = doubts.between(settings.variables[edge.from].name,
                                  settings.variables[edge.to].name, directed);
    const FittedGraph::FittedEdge& fitted = learner.fit->between(edge.from, edge.to);
    entry.effect = fitted.effect;
    // What a check found explains the edge already.
    if (entry.doubts.empty()) entry.rival = rival_words(fitted.rival, settings.variables);
    if (!entry.rival.empty()) entry.doubts.emplace_back(rival_name(fitted.rival.kind));
  }
  find_causes(graded, learner, settings);
  for (GradedEdge& edge : graded) {
    if (edge.cause == Cause::hidden) {
      edge.rival = rival_words({Rival::Kind::common_cause}, settings.variables);
      edge.doubts.assign(1, rival_name(Rival::Kind::common_cause));
      edge.directed = false;
      if (edge.from > edge.to) std::swap(edge.from, edge.to);
    }
    edge.verdict = verdict_on(edge);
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
