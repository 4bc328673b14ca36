#include "prose/hidden_text.hpp"

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "prose/effect_text.hpp"
#include "text/layout.hpp"
#include "text/phrases.hpp"
#include "text/short_names.hpp"

namespace dagboot {
namespace {

constexpr std::size_t width_of_a_name = 24;

std::vector<std::string> edges_with(Cause cause, std::string_view joint,
                                    const BootstrapResult& result, const LearnerResult& learner) {
  std::vector<std::string> edges;
  for (const GradedEdge& edge : *learner.network) {
    if (edge.cause != cause) continue;
    edges.push_back(
        fmt::format("{} {} {}", short_name(result.settings.variables, edge.from, width_of_a_name),
                    joint, short_name(result.settings.variables, edge.to, width_of_a_name)));
  }
  return edges;
}

// Its largest loadings, by their signs. Levels without an order neither rise nor fall.
std::string factor_sentence(const HiddenFactor& factor, const std::vector<Variable>& variables,
                            const std::string& name) {
  constexpr std::size_t most_named = 6;
  if (factor.loadings.empty()) return fmt::format("No column clearly follows {}.", name);
  constexpr std::array verbs{"rise", "fall", "change"};
  std::array<std::vector<std::string>, verbs.size()> names;
  const std::size_t named = std::min(most_named, factor.loadings.size());
  for (const auto& [node, loading] : std::span(factor.loadings).first(named)) {
    const bool has_order = variables[node].levels.size() <= 2 || !variables[node].order.empty();
    names[has_order ? (loading > 0 ? 0 : 1) : 2].push_back(
        counted_name(variables, node, width_of_a_name));
  }
  std::vector<std::string> clauses;
  for (std::size_t verb = 0; verb < verbs.size(); ++verb) {
    if (names[verb].empty()) continue;
    clauses.push_back(fmt::format("{} {}{}", list_in_words(names[verb], most_named), verbs[verb],
                                  names[verb].size() == 1 ? "s" : ""));
  }
  const std::size_t rest = factor.loadings.size() - named;
  return fmt::format("With {}, {}{}.", name, fmt::join(clauses, "; "),
                     rest > 0 ? fmt::format(" ({} more less so)", rest) : "");
}

}  // namespace

std::string factors_sentences(const BootstrapResult& result, const LearnerResult& learner) {
  const std::vector<HiddenFactor>& factors = learner.hidden_factors;
  if (factors.empty()) return "";
  std::string text = fmt::format(
      "Something unmeasured moves many columns at once, so the network is learned given {}.",
      counted(factors.size(), "hidden factor"));
  for (std::size_t place = 0; place < factors.size(); ++place) {
    text += ' ' + factor_sentence(factors[place], result.settings.variables,
                                  factors.size() == 1 ? "it" : fmt::format("factor {}", place + 1));
  }
  return text;
}

std::string causes_sentences(const BootstrapResult& result, const LearnerResult& learner) {
  const std::vector<std::string> shown = edges_with(Cause::shown, "leads to", result, learner);
  const std::vector<std::string> hidden = edges_with(Cause::hidden, "with", result, learner);
  const std::size_t arrows = std::ranges::count_if(*learner.network, &GradedEdge::directed);
  std::vector<std::string> sentences;
  if (shown.size() == 1)
    sentences.push_back(fmt::format("Even if something is hidden, {}.", shown.front()));
  if (shown.size() > 1)
    sentences.push_back(fmt::format("Even if something is hidden, {} arrows show a cause.",
                                    with_commas(shown.size())));
  if (arrows > shown.size())
    sentences.emplace_back(shown.empty() ? "An arrow need not be a cause."
                                         : "Other arrows may mislead.");
  if (!hidden.empty())
    sentences.push_back(
        fmt::format("Something unmeasured seems to move {}.", list_in_words(hidden, 2)));
  return fmt::to_string(fmt::join(sentences, " "));
}

}  // namespace dagboot
