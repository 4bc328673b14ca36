#include "html/answer.hpp"

#include <cmath>

#include <fmt/format.h>
#include <fmt/ranges.h>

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

std::string name_html(std::string_view name) {
  // The element keeps a name that is written from right to left from reordering its neighbours.
  return "<bdi>" + text_html(shortened(name, 40)) + "</bdi>";
}

std::string variable_html(const std::vector<Variable>& variables, Node node) {
  const std::string shown = short_name(variables, node, 40);
  if (shown == variables[node].name) return name_html(shown);
  return "<bdi title=\"" + text_html(variables[node].name) + "\">" + text_html(shown) + "</bdi>";
}

std::string list_in_words(std::vector<std::string> items, std::size_t most) {
  if (items.size() > most + 1) {
    items[most] = with_commas(items.size() - most) + " more";
    items.resize(most + 1);
  }
  if (items.size() < 2) return items.empty() ? "" : items.front();
  return fmt::format("{} and {}", fmt::join(items.begin(), items.end() - 1, ", "), items.back());
}

std::string percent_text(double share) {
  if (share > 0 && share < 0.01) return "under 1%";
  if (share > 0.99 && share < 1) return "over 99%";
  return fmt::format("{:.0f}%", std::round(100 * share));
}

}  // namespace dagboot
