#include "html/network_answer.hpp"

#include <span>

#include <fmt/format.h>

#include "prose/effect_text.hpp"
#include "prose/hidden_text.hpp"
#include "prose/network_text.hpp"
#include "summary/verdicts.hpp"
#include "text/phrases.hpp"

namespace dagboot {
namespace {

std::string network_headline(const LearnerResult& learner) {
  const std::size_t all = learner.network->size();
  const std::size_t firm = count_edges(learner, Verdict::firm);
  if (all == 0 && !learner.hidden_factors.empty())
    return "Something hidden explains all that the variables share";
  if (all == 0) return "The data shows no variable to depend on another";
  if (all == 1)
    return fmt::format("The network has one edge, which is {}",
                       name_of(learner.network->front().verdict));
  if (firm == all) return fmt::format("All {} edges of the network are firm", with_commas(all));
  return fmt::format("{} of the network’s {} edges {} firm", firm == 0 ? "None" : with_commas(firm),
                     with_commas(all), firm <= 1 ? "is" : "are");
}

std::string graded_edge_html(const BootstrapResult& result, const GradedEdge& edge) {
  std::string remark;
  if (edge.verdict != Verdict::firm) {
    const std::string reservation =
        text_html(edge.doubts.empty() ? reservation_text(edge, result) : edge.rival);
    remark = fmt::format(" <small>{}{}{}</small>", percent_text(edge.strength),
                         reservation.empty() ? "" : ", ", reservation);
  }
  return fmt::format("<span class=\"edge {}\">{} {} {}{}</span>",
                     edge.verdict == Verdict::doubtful ? "weak" : name_of(edge.verdict),
                     variable_html(result.settings.variables, edge.from), edge.directed ? "→" : "—",
                     variable_html(result.settings.variables, edge.to), remark);
}

std::string verdict_finding(const BootstrapResult& result, Verdict verdict,
                            std::string_view meaning, bool in_doubt = false) {
  std::vector<std::string> edges;
  for (const GradedEdge& edge : *result.learners.front().network) {
    if (edge.verdict != verdict || is_likely_but_in_doubt(edge) != in_doubt) continue;
    edges.push_back(graded_edge_html(result, edge));
  }
  if (edges.empty()) return "";
  return fmt::format("{}. {}", list_in_words(edges, verdict == Verdict::firm ? 12 : 6), meaning);
}

std::string effects_finding(const BootstrapResult& result) {
  std::string text;
  for (const GradedEdge& edge : largest_effects(result.learners.front(), 4)) {
    text += fmt::format("{} <span class=\"edge\">{} <small>{}</small></span>",
                        text.empty() ? "The largest are" : ",",
                        text_html(effect_words(result.settings.variables, edge, 30)),
                        effect_size_text(edge.effect));
  }
  return text.empty() ? text : text + '.';
}

std::string other_networks_finding(const BootstrapResult& result) {
  if (result.learners.size() < 2) return "";
  std::string text = "The above is for " + name_html(result.learners.front().name) + '.';
  for (const LearnerResult& learner : std::span(result.learners).subspan(1)) {
    text += fmt::format(" The edges of {} are {}.", name_html(learner.name),
                        verdict_counts_text(learner));
  }
  return text;
}

}  // namespace

Answer answer_network(const BootstrapResult& result) {
  const LearnerResult& first = result.learners.front();
  const std::string replicates = replicates_text(result.settings);
  return {
      network_headline(first),
      {{"Firm", verdict_finding(result, Verdict::firm,
                                fmt::format("Each is in at least {} of the {}.",
                                            percent_text(firm_strength), replicates))},
       {"Likely", verdict_finding(result, Verdict::likely,
                                  fmt::format("Each is in at least half of the {}.", replicates))},
       {"Flagged", verdict_finding(result, Verdict::likely,
                                   "These come back often, but a rival, or what the checks found, "
                                   "can do that to a false edge.",
                                   true)},
       {"Doubtful", verdict_finding(result, Verdict::doubtful,
                                    fmt::format("Most of the {} lack these.", replicates))},
       {"Effects", effects_finding(result)},
       {"Hidden factors", text_html(factors_sentences(result, first))},
       {"Causes", text_html(causes_sentences(result, first))},
       {"Arrows", first.network->empty() ? "" : direction_sentence(first)},
       {"Chance", chance_sentence(first, result.settings)},
       {"A repeat", repeat_sentence(first, result.settings)},
       {"Other networks", other_networks_finding(result)}}};
}

}  // namespace dagboot
