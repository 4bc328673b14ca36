#include "html/answer.hpp"

#include <cmath>

#include <fmt/format.h>

#include "text/layout.hpp"
#include "text/phrases.hpp"
#include "text/short_names.hpp"

namespace dagboot {

std::string text_html(std::string_view text) {
  std::string html;
  for (const char letter : printable(text)) {
    if (letter == '<' || letter == '>' || letter == '&' || letter == '"') {
      html += fmt::format("&#{};", static_cast<int>(letter));
    } else {
      html += letter;
    }
  }
  return html;
}

Answer answer_from(const Passages& passages, Spelling spelling) {
  Answer answer{text_html(passages.headline), {}};
  for (const Passage& passage : passages.rest)
    answer.findings.push_back({passage.topic, text_html(spell_options(passage.text, spelling))});
  return answer;
}

std::string answer_snippet(const Answer& answer) {
  std::string html = "<h3>" + answer.headline + "</h3>";
  for (const Statement& finding : answer.findings) {
    if (!finding.text.empty()) html += "<p><b>" + finding.topic + ".</b> " + finding.text + "</p>";
  }
  return html;
}

std::string name_html(std::string_view name) {
  // The element keeps a name that is written from right to left from reordering its neighbours.
  return "<bdi>" + text_html(shortened(name, 40)) + "</bdi>";
}

std::string variable_html(const std::vector<Variable>& variables, Node node) {
  const std::string shown = short_name(variables, node, 40);
  if (shown == variables[node].name) return name_html(shown);
  return "<bdi title=\"" + text_html(variables[node].name) + "\">" + text_html(shown) + "</bdi>";
}

std::string percent_text(double share) {
  if (share > 0 && share < 0.01) return "under 1%";
  if (share > 0.99 && share < 1) return "over 99%";
  return fmt::format("{:.0f}%", std::round(100 * share));
}

}  // namespace dagboot
