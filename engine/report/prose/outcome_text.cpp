#include "prose/outcome_text.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include <fmt/format.h>

#include "effects/outcome_links.hpp"
#include "prose/effect_text.hpp"
#include "text/layout.hpp"
#include "text/phrases.hpp"
#include "text/short_names.hpp"

namespace dagboot {

std::string link_words(const std::vector<Variable>& variables, const Outcome& outcome,
                       const Outcome::Link& link, std::size_t name_width) {
  // Only a fixed column is listed with so little behind it.
  if (link.p >= level_of_a_link && link.strength < 0.5)
    return "no clear link with " + short_name(variables, link.variable, name_width);
  return effect_words(variables,
                      {.from = link.variable, .to = outcome.variable, .effect = link.effect},
                      name_width);
}

std::string outcome_sentences(const RunSettings& settings, const Outcome& outcome) {
  const std::string name = short_name(settings.variables, outcome.variable, 30);
  std::string text = outcome.links.empty() ? fmt::format("No variable clearly bears on {}. ", name)
                                           : fmt::format(
                                                 "These are its neighbours in the network, and "
                                                 "whatever else goes with {} given its parents, "
                                                 "after Holm's correction for {}. ",
                                                 name, counted(outcome.candidates, "candidate"));
  if (settings.hidden_factors > 0) {
    text += fmt::format(
        "That is with {} held fixed, which may move {} too; 0 hidden factors give the plain "
        "links. ",
        counted(settings.hidden_factors, "hidden factor"), name);
  }
  if (!settings.knowledge.fixed.empty())
    text += "A fixed column is always listed, with nothing held fixed that it may affect. ";
  return text + fmt::format(
                    "A link of a size below {:.2f} could have gone unseen in these rows, so a "
                    "variable that is not listed may still matter.",
                    outcome.smallest_detectable);
}

std::string outcome_text(const RunSettings& settings, const Outcome& outcome) {
  constexpr std::size_t most_links_shown = 10;
  const std::size_t shown = std::min(most_links_shown, outcome.links.size());
  std::vector<std::vector<std::string>> rows{{"size", "95% interval", "p", "edge in"}};
  for (const Outcome::Link& link : std::span(outcome.links).first(shown)) {
    rows.push_back({effect_size_text(link.effect),
                    fmt::format("{:.2f} to {:.2f}", link.effect.lower, link.effect.upper),
                    plain_p_text(link.p),
                    fmt::format("{:.0f}%", std::floor(100 * link.strength + 1e-9)),
                    link_words(settings.variables, outcome, link, 20)});
  }
  // The sign says the rest.
  if (widest_line(aligned(rows, "rrrrl", 2)) > screen_width) {
    for (std::size_t place = 0; place < shown; ++place)
      rows[place + 1].back() = counted_name(settings.variables, outcome.links[place].variable, 24);
  }
  const std::string part = shown < outcome.links.size()
                               ? fmt::format(" (the first {} of {})", shown, outcome.links.size())
                               : "";
  const std::string list =
      fmt::format("What bears on {}{}:\n{}", counted_name(settings.variables, outcome.variable, 20),
                  part, aligned(rows, "rrrrl", 2));
  return (shown > 0 ? list : "") + paragraph(outcome_sentences(settings, outcome));
}

}  // namespace dagboot
