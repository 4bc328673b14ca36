#include "prose/network_text.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "checking/checks.hpp"
#include "jobs/settings.hpp"
#include "prose/effect_text.hpp"
#include "prose/hidden_text.hpp"
#include "summary/verdicts.hpp"
#include "text/layout.hpp"
#include "text/phrases.hpp"

namespace dagboot {
namespace {

// "0.3 edges", but "no edge" for what rounds to that.
std::string mean_edges_text(double mean) {
  if (mean < 0.05) return mean == 0 ? "no edge" : "hardly any edge";
  return fmt::format("{:.{}f} edges", mean, mean < 10 ? 1 : 0);
}

bool has_no_sign(const GradedEdge& edge) { return edge.effect.sign == Effect::Sign::mixed; }

bool is_required(const GradedEdge& edge, const BootstrapResult& result) {
  return std::ranges::any_of(result.settings.knowledge.required, [&](const NamedArc& arc) {
    return arc.from == result.name(edge.from) && arc.to == result.name(edge.to);
  });
}

std::string strength_text(const GradedEdge& edge) {
  return fmt::format("{:.0f}%", std::floor(100 * edge.strength + 1e-9));
}

// An edge's share, its ends, the size of its effect, and that in words.
using EdgeCells = std::vector<std::string>;

// Down two columns, without the words.
std::string in_two_columns(std::span<const EdgeCells> edges) {
  std::vector<std::vector<std::string>> rows((edges.size() + 1) / 2);
  for (std::size_t rank = 0; rank < edges.size(); ++rank) {
    rows[rank % rows.size()].push_back(
        fmt::format("{:>4} {} {}", edges[rank][0], edges[rank][1], edges[rank][2]));
  }
  return aligned(rows, "l", 2);
}

// Sets `lacks_words` unless there is room to tell each effect beside its edge.
template <class IsListed>
std::string edge_list_text(const BootstrapResult& result, const LearnerResult& learner,
                           std::string_view heading, std::size_t most_lines, bool& lacks_words,
                           const IsListed& is_listed) {
  const std::vector<Variable>& variables = result.settings.variables;
  std::vector<EdgeCells> edges;
  for (const GradedEdge& edge : *learner.network) {
    if (!is_listed(edge)) continue;
    const std::string reservation = edge.doubts.empty() ? reservation_text(edge, result) : "";
    edges.push_back(
        {strength_text(edge),
         edge_text(variables, {edge.from, edge.to, edge.directed}, reservation.empty() ? 30 : 22),
         effect_size_text(edge.effect) + (reservation.empty() ? "" : " (" + reservation + ')'),
         effect_words(variables, edge, 30)});
  }
  if (edges.empty()) return "";
  const std::size_t all = edges.size();
  edges.resize(std::min(all, 2 * most_lines));
  std::string list = in_two_columns(edges);
  if (all > most_lines && widest_line(list) <= screen_width) {
    lacks_words = true;
  } else {
    edges.resize(std::min(all, most_lines));
    if (widest_line(aligned(edges, "rl", 2)) > screen_width) {
      for (EdgeCells& cells : edges) cells.pop_back();
      lacks_words = true;
    }
    list = aligned(edges, "rl", 2);
  }
  const std::string part =
      edges.size() < all ? fmt::format(" (the strongest {} of {})", edges.size(), with_commas(all))
                         : "";
  return fmt::format("{}{}:\n{}", heading, part, list);
}

std::string rivals_text(const BootstrapResult& result, const LearnerResult& learner,
                        std::size_t most_lines) {
  std::string list;
  std::size_t all = 0;
  for (const GradedEdge& edge : *learner.network) {
    if (edge.verdict != Verdict::likely || edge.rival.empty() || ++all > most_lines) continue;
    const std::string start =
        fmt::format("  {:>4} {} {} ", strength_text(edge),
                    edge_text(result.settings.variables, {edge.from, edge.to, edge.directed}, 22),
                    effect_size_text(edge.effect));
    const bool fits = widest_line(start + edge.rival) <= screen_width;
    list += fits ? start + edge.rival + '\n'
                 : start.substr(0, start.size() - 1) + '\n' + paragraph(edge.rival, 7);
  }
  if (all == 0) return "";
  const std::string part =
      all > most_lines ? fmt::format(" (the strongest {} of {})", most_lines, with_commas(all))
                       : "";
  return fmt::format("Often found, but with another explanation{}:\n{}", part, list);
}

std::string largest_effects_sentence(const BootstrapResult& result, const LearnerResult& learner) {
  std::vector<std::string> words;
  for (const GradedEdge& edge : largest_effects(learner, 2))
    words.push_back(effect_words(result.settings.variables, edge, 24));
  return words.empty() ? "" : fmt::format("The largest are: {}. ", fmt::join(words, "; "));
}

}  // namespace

std::string replicates_text(const RunSettings& settings) {
  if (settings.bootstrap != BootstrapKind::halves) {
    return counted(settings.replicates, name_of(settings.bootstrap) + " replicate");
  }
  return with_commas(settings.replicates) +
         (settings.replicates == 1 ? " random half" : " random halves");
}

std::string sample_size_text(const RunSettings& settings) {
  return counted(settings.sample_size, settings.clustered ? "subject" : "row");
}

std::size_t count_edges(const LearnerResult& learner, Verdict verdict) {
  return learner.network ? std::ranges::count(*learner.network, verdict, &GradedEdge::verdict) : 0;
}

bool is_likely_but_in_doubt(const GradedEdge& edge) {
  return edge.verdict == Verdict::likely && !edge.doubts.empty();
}

std::string verdict_counts_text(const LearnerResult& learner) {
  const std::size_t likely = count_edges(learner, Verdict::likely);
  const std::size_t in_doubt =
      learner.network ? std::ranges::count_if(*learner.network, is_likely_but_in_doubt) : 0;
  std::vector<std::string> counts;
  for (const auto& [count, words] : {std::pair(count_edges(learner, Verdict::firm), "firm"),
                                     {likely - in_doubt, "likely"},
                                     {in_doubt, "flagged"},
                                     {count_edges(learner, Verdict::doubtful), "doubtful"}}) {
    if (count > 0 || counts.empty())
      counts.push_back((count > 0 ? with_commas(count) : "none") + ' ' + words);
  }
  return fmt::to_string(fmt::join(counts, ", "));
}

std::string reservation_text(const GradedEdge& edge, const BootstrapResult& result) {
  if (!edge.rival.empty()) return edge.rival;
  if (!edge.doubts.empty()) return "flagged";
  if (edge.verdict == Verdict::firm || edge.strength < firm_strength) return "";
  return is_required(edge, result) ? "required" : "by chance too";
}

std::string chance_sentence(const LearnerResult& learner, const RunSettings& settings) {
  if (!learner.chance_edges) return "";
  const double drawn = learner.chance_edges->mean;
  const auto found = static_cast<double>(learner.network ? learner.network->size() : 0);
  return fmt::format(
      "{} alone would draw {}{}.",
      are_rows_tied(settings.checks) ? "If the rows were independent, chance" : "Chance",
      mean_edges_text(drawn),
      found > 0 && drawn >= found / 2 ? ", which could be much of this network" : "");
}

std::string repeat_sentence(const LearnerResult& learner, const RunSettings& settings) {
  if (!learner.repeat_distance) return "";
  return fmt::format("Two studies of {} each would differ in {}.", sample_size_text(settings),
                     mean_edges_text(learner.repeat_distance->mean));
}

std::string direction_sentence(const LearnerResult& learner) {
  const DirectedVariability& doubt = learner.directed_variability;
  if (!doubt.mean_distance || doubt.total == 0) return "";
  const double of_arrows = doubt.direction / doubt.total;
  const std::string start =
      *doubt.mean_distance < 0.5 ? "What little doubt there is lies" : "The doubt is";
  if (of_arrows > 0.6) return start + " more in which way the edges point than in which exist.";
  if (of_arrows < 0.4) return start + " more in which edges exist than in which way they point.";
  return start + " as much in which edges exist as in which way they point.";
}

std::string network_text(const BootstrapResult& result, const LearnerResult& learner) {
  const std::vector<GradedEdge>& network = *learner.network;
  const std::size_t learners = result.learners.size();
  const std::string subject =
      learners > 1 ? "The network of " + shortened(learner.name, screen_width / 2) : "The network";
  const char* const why_empty = learner.hidden_factors.empty()
                                    ? "the data shows no variable to depend on another"
                                    : "something hidden explains all that the variables share";
  std::string text = paragraph(
      network.empty() ? fmt::format("{} has no edge: {}.", subject, why_empty)
                      : fmt::format("{} has {}: {}.", subject, counted(network.size(), "edge"),
                                    verdict_counts_text(learner)));
  if (!learner.hidden_factors.empty()) text += paragraph(factors_sentences(result, learner));
  const std::size_t lines = std::max<std::size_t>(12 / learners, 3);
  const std::size_t other_lines =
      count_edges(learner, Verdict::firm) == 0 ? lines / 2 : lines / 4 + 1;
  const std::string rivals = rivals_text(result, learner, (other_lines + 1) / 2);
  const std::size_t firm_lines = rivals.empty() ? lines - lines / 3 : lines / 2;
  bool lacks_words = false;
  text += edge_list_text(result, learner, "Firm", firm_lines, lacks_words,
                         [](const GradedEdge& edge) { return edge.verdict == Verdict::firm; });
  text += edge_list_text(result, learner, "Likely", other_lines, lacks_words,
                         [](const GradedEdge& edge) {
                           return edge.verdict == Verdict::likely && edge.doubts.empty();
                         });
  text += edge_list_text(
      result, learner, "Often found, but flagged by the warnings above", other_lines, lacks_words,
      [](const GradedEdge& edge) { return is_likely_but_in_doubt(edge) && edge.rival.empty(); });
  text += rivals;
  // Beside many better edges they would only take room.
  const bool lists_doubtful =
      network.size() - count_edges(learner, Verdict::doubtful) < other_lines;
  if (lists_doubtful) {
    text +=
        edge_list_text(result, learner, "Doubtful", other_lines, lacks_words,
                       [](const GradedEdge& edge) { return edge.verdict == Verdict::doubtful; });
  }

  std::string remarks;
  if (!network.empty() && &learner == &result.learners.front()) {
    remarks = fmt::format(
        "An edge is a direct link, with the share of the {} that have it and the size of its "
        "effect, from -1 to +1{}. ",
        result.settings.bootstrap == BootstrapKind::halves ? "halves" : "replicates",
        std::ranges::any_of(network, has_no_sign) ? " (~ has no sign)" : "");
    if (lacks_words) remarks += largest_effects_sentence(result, learner);
    remarks += causes_sentences(result, learner);
  }
  if (!remarks.empty()) text += paragraph(remarks) + '\n';
  remarks =
      chance_sentence(learner, result.settings) + ' ' + repeat_sentence(learner, result.settings);
  if (!network.empty()) remarks += ' ' + direction_sentence(learner);
  if (result.settings.sample_size < 25)
    remarks += " So few cases show only very strong links; a missing edge says little.";
  if (!network.empty() && result.settings.replicates < 20)
    remarks += " So few replicates grade the edges only roughly.";
  return remarks.find_first_not_of(' ') == std::string::npos ? text : text + paragraph(remarks);
}

}  // namespace dagboot
