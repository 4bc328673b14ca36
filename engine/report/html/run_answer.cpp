#include "html/run_answer.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "html/comparison_answer.hpp"
#include "html/network_answer.hpp"
#include "prose/doubt.hpp"
#include "prose/effect_text.hpp"
#include "prose/network_text.hpp"
#include "prose/outcome_text.hpp"
#include "prose/stability.hpp"
#include "prose/total_effect_text.hpp"
#include "summary/pairs.hpp"
#include "summary/warnings.hpp"
#include "text/phrases.hpp"

namespace dagboot {
namespace {

// Below this, strengths are too coarse to call an edge trustworthy.
constexpr std::size_t fewest_telling_replicates = 20;

std::string run_headline(const BootstrapResult& result) {
  std::map<std::pair<int, std::string>, std::vector<std::string>> learners_by_verdict;
  for (const LearnerResult& learner : result.learners) {
    learners_by_verdict[stability_verdict(learner)].push_back(name_html(learner.name));
  }
  std::vector<std::string> clauses;
  for (const auto& [verdict, names] : learners_by_verdict) {
    const bool unanimous = learners_by_verdict.size() == 1;
    clauses.push_back(verdict.second + (unanimous ? "" : " with " + list_in_words(names, 3)));
  }
  if (clauses.size() == 1) return "The structure is " + clauses.front();
  return fmt::format("The structure is {}, {} {}", clauses.front(),
                     clauses.size() > 2 ? "down to" : "and", clauses.back());
}

std::string stability_sentence(const LearnerResult& learner, bool first) {
  const std::string name = name_html(learner.name);
  if (learner.edges.empty()) return name + " found no edge in any replicate. ";
  const double edges = learner.edge_count.mean;
  const double distance = learner.variability.mean_distance.value_or(0);
  const std::string share = percent_text(recurring_share(learner));
  if (!first) {
    return fmt::format("{} finds {:.1f}, which differ in {:.1f} (<b>{}</b> recur). ", name, edges,
                       distance, share);
  }
  return fmt::format(
      "From each replicate of the data, {} finds {:.1f} edges on average. Two replicates differ in "
      "{:.1f} edges, so <b>{}</b> of the edges of one recur in another. ",
      name, edges, distance, share);
}

std::string stability_finding(const BootstrapResult& result) {
  std::string text;
  bool explained = false;
  std::vector<std::string> like_coins;
  for (const LearnerResult& learner : result.learners) {
    text += stability_sentence(learner, !explained);
    explained = explained || !learner.edges.empty();
    if (learner.variability.total.tests.front().p.value_or(0) > 0.05) {
      like_coins.push_back(name_html(learner.name));
    }
  }
  if (!like_coins.empty()) {
    text +=
        fmt::format("The edges of {} cannot be told from coin flips. ", list_in_words(like_coins));
  }
  if (result.settings.replicates < fewest_telling_replicates) {
    text += fmt::format("<b>With only {}, all of this is rough.</b>",
                        counted(result.settings.replicates, "replicate"));
  }
  return text;
}

std::string edge_html(const BootstrapResult& result, const EdgeStrength& edge, bool doubtful) {
  return fmt::format("<span class=\"edge{}\">{} — {}{}</span>", doubtful ? " doubtful" : "",
                     variable_html(result.settings.variables, edge.from),
                     variable_html(result.settings.variables, edge.to),
                     doubtful ? " <small>" + percent_text(edge.strength) + "</small>" : "");
}

// Such as " Taken alone, hc has 7 and gs has 4."
std::string counts_by_learner(std::string_view opening, std::span<const LearnerResult> learners,
                              bool (*counts)(const EdgeStrength&)) {
  std::vector<std::string> parts;
  for (const LearnerResult& learner : learners) {
    parts.push_back(fmt::format("{} has {}", name_html(learner.name),
                                with_commas(std::ranges::count_if(learner.edges, counts))));
  }
  return fmt::format(" {} {}.", opening, list_in_words(parts, parts.size()));
}

std::string trust_finding(const BootstrapResult& result) {
  std::map<Arc, std::size_t> votes;
  std::vector<std::string> trusted;
  for (const LearnerResult& learner : result.learners) {
    for (const EdgeStrength& edge : learner.edges) {
      if (!is_trusted(edge) || ++votes[pair_of(edge)] < result.learners.size()) continue;
      trusted.push_back(edge_html(result, edge, false));
    }
  }
  const bool several = result.learners.size() > 1;
  const std::string bar =
      fmt::format("in at least {} of the replicates{}", percent_text(1 - settled_share),
                  several ? " of every learner" : "");
  const std::string text =
      trusted.empty()
          ? fmt::format("No edge is {}.", bar)
          : fmt::format("<b>{}</b> {} {}: {}.", counted(trusted.size(), "edge"),
                        trusted.size() == 1 ? "is" : "are", bar, list_in_words(trusted));
  return several ? text + counts_by_learner("Taken alone,", result.learners, is_trusted) : text;
}

std::string doubt_finding(const BootstrapResult& result) {
  const LearnerResult& first = result.learners.front();
  std::vector<std::string> doubtful;
  for (const EdgeStrength& edge : most_doubtful(first)) {
    doubtful.push_back(edge_html(result, edge, true));
  }
  const std::string band =
      fmt::format("in more than {} but less than {} of the replicates{}",
                  percent_text(settled_share), percent_text(1 - settled_share),
                  result.learners.size() > 1 ? " of " + name_html(first.name) : "");
  std::string text =
      doubtful.empty()
          ? fmt::format("No edge is {}.", band)
          : fmt::format("<b>{}</b> {} {}: {}.", counted(doubtful.size(), "edge"),
                        doubtful.size() == 1 ? "is" : "are", band, list_in_words(doubtful, 4));
  if (result.learners.size() == 1) return text;
  return text +
         counts_by_learner("Of such edges,", std::span(result.learners).subspan(1), is_doubtful);
}

std::string arrows_finding(const BootstrapResult& result) {
  std::string text;
  for (const LearnerResult& learner : result.learners) {
    const std::string sentence = direction_sentence(learner);
    if (!sentence.empty())
      text += (result.learners.size() > 1 ? name_html(learner.name) + ": " : "") + sentence + ' ';
  }
  return text;
}

std::string accuracy_finding(const BootstrapResult& result) {
  std::string text;
  for (const LearnerResult& learner : result.learners) {
    if (!learner.accuracy) continue;
    const Accuracy accuracy = learner.accuracy->network.value_or(learner.accuracy->consensus);
    const std::string name = name_html(learner.name);
    const std::string recall = percent_text(accuracy.skeleton_recall);
    const std::string precision = percent_text(accuracy.skeleton_precision);
    text += text.empty() ? fmt::format(
                               "The {} of {} has {} of the true edges, and {} of its edges "
                               "are true (F1 {:.2f}). ",
                               learner.network ? "network" : "consensus", name, recall, precision,
                               accuracy.skeleton_f1)
                         : fmt::format("For {} it is {} and {} (F1 {:.2f}). ", name, recall,
                                       precision, accuracy.skeleton_f1);
  }
  return text;
}

std::string outcome_finding(const RunSettings& settings, const Outcome& outcome) {
  std::vector<std::string> links;
  links.reserve(outcome.links.size());
  for (const Outcome::Link& link : outcome.links) {
    links.push_back(fmt::format("<span class=\"edge\">{} <small>{}</small></span>",
                                text_html(link_words(settings.variables, outcome, link, 30)),
                                effect_size_text(link.effect)));
  }
  return (links.empty() ? "" : list_in_words(links) + ". ") +
         text_html(outcome_sentences(settings, outcome));
}

Answer answer_from_replicates(const BootstrapResult& result) {
  if (result.learners.front().network) return answer_network(result);
  if (!result.learners.front().distance) {
    return {
        "One replicate cannot show how stable the structure is",
        {{"What to do", fmt::format("Run again with more replicates, such as the default of {}.",
                                    BootstrapOptions().replicates)}}};
  }
  return {run_headline(result),
          {{"Stability", stability_finding(result)},
           {"Edges to trust", trust_finding(result)},
           {"Unsettled edges", doubt_finding(result)},
           {"Arrows", arrows_finding(result)}}};
}

}  // namespace

std::string checks_finding(const std::vector<std::string>& messages, Spelling spelling) {
  std::string html;
  for (const std::string& message : messages) {
    html += "<span class=\"check\">" + text_html(spell_options(message, spelling)) + "</span> ";
  }
  return html;
}

Answer answer_run(const BootstrapResult& result, Spelling spelling) {
  Answer answer = result.effect ? answer_from(total_effect_passages(result), spelling)
                                : answer_from_replicates(result);
  if (const std::optional<Outcome>& outcome = result.learners.front().outcome)
    answer.findings.insert(answer.findings.begin(),
                           {"Outcome", outcome_finding(result.settings, *outcome)});
  if (std::string checks = checks_finding(doubts_in(result), spelling); !checks.empty()) {
    if (!result.learners.front().network) answer.headline += ", but read the checks first";
    answer.findings.insert(answer.findings.begin(), {"Checks", std::move(checks)});
  }
  std::string set_aside;
  for (const std::string& message : set_aside_in(result))
    set_aside += (set_aside.empty() ? "" : "<br>") + text_html(spell_options(message, spelling));
  answer.findings.push_back({"By construction", std::move(set_aside)});
  answer.findings.push_back({"Accuracy", accuracy_finding(result)});
  answer.findings.push_back({"Learners", comparison_finding(result)});
  return answer;
}

}  // namespace dagboot
