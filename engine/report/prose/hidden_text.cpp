#include "prose/hidden_text.hpp"

#include <algorithm>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "text/layout.hpp"
#include "text/phrases.hpp"
#include "text/short_names.hpp"

namespace dagboot {
namespace {

constexpr std::size_t width_of_a_name = 24;

// Such as "a, b and 3 more".
std::string first_few(const std::vector<std::string>& items, std::size_t most) {
  if (items.size() == 1) return items.front();
  const std::size_t shown = std::min(most, items.size() - 1);
  const std::size_t rest = items.size() - shown;
  return fmt::format("{} and {}", fmt::join(items.begin(), items.begin() + shown, ", "),
                     rest == 1 ? items.back() : with_commas(rest) + " more");
}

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

}  // namespace

std::string factors_sentences(const BootstrapResult& result, const LearnerResult& learner) {
  const std::vector<HiddenFactor>& factors = learner.hidden_factors;
  if (factors.empty()) return "";
  std::string text = fmt::format(
      "Something unmeasured moves many columns at once, so the network is learned given {}.",
      counted(factors.size(), "hidden factor"));
  for (std::size_t place = 0; place < factors.size(); ++place) {
    std::vector<std::string> names;
    for (const HiddenFactor::Loading& own : factors[place].loadings)
      names.push_back(short_name(result.settings.variables, own.variable, width_of_a_name));
    text += fmt::format(" {} moves {}.",
                        factors.size() == 1 ? "It" : fmt::format("Factor {}", place + 1),
                        names.empty() ? "no column clearly" : first_few(names, 5));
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
    sentences.emplace_back(shown.empty() ? "An arrow need not be a cause." : "Others may not.");
  if (!hidden.empty())
    sentences.push_back(
        fmt::format("Something unmeasured seems to move {}.", first_few(hidden, 2)));
  return fmt::to_string(fmt::join(sentences, " "));
}

}  // namespace dagboot
