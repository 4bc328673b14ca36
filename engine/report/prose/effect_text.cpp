#include "prose/effect_text.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "effects/effect_sizes.hpp"
#include "text/layout.hpp"
#include "text/short_names.hpp"

namespace dagboot {

std::string effect_words(const std::vector<Variable>& variables, const GradedEdge& edge,
                         std::size_t name_width) {
  const auto name = [&](Node node) { return short_name(variables, node, name_width); };
  const Effect& effect = edge.effect;
  const char* const where = effect.is_within_subjects ? " within subjects" : "";
  if (effect.sign == Effect::Sign::mixed)
    return fmt::format("{} varies with {}{}", name(edge.to), name(edge.from), where);
  // Tables of counts also find links that rise and then fall.
  if (effect.lower < 0 && effect.upper > 0)
    return fmt::format("{} has no clear trend with {}", name(edge.to), name(edge.from));
  const auto counted_end = [&](Node node) {
    const Variable& variable = variables[node];
    if (variable.levels.size() != 2) return name(node);
    return name(node) + '=' +
           shortened(variable.levels[order_for_effects(variable).back()], name_width);
  };
  return fmt::format("{}{}, {} {}{}", variables[edge.from].levels.size() == 2 ? "" : "more ",
                     counted_end(edge.from),
                     effect.sign == Effect::Sign::positive ? "more" : "less", counted_end(edge.to),
                     where);
}

std::string effect_size_text(const Effect& effect) {
  return effect.sign == Effect::Sign::mixed ? fmt::format("~{:.2f}", effect.size)
                                            : fmt::format("{:+.2f}", effect.size);
}

std::vector<GradedEdge> largest_effects(const LearnerResult& learner, std::size_t most) {
  std::vector<GradedEdge> edges = learner.network.value_or(std::vector<GradedEdge>());
  std::erase_if(edges, [](const GradedEdge& edge) {
    return edge.verdict == Verdict::doubtful || !edge.doubts.empty();
  });
  std::ranges::stable_sort(edges, {}, [](const GradedEdge& edge) {
    return std::pair(edge.verdict, -std::abs(edge.effect.size));
  });
  edges.resize(std::min(most, edges.size()));
  return edges;
}

}  // namespace dagboot
