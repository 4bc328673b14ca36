#include "prose/checks_text.hpp"

#include <vector>

#include <fmt/format.h>

#include "text/layout.hpp"

namespace dagboot {

std::string bullet_section(std::string_view heading, std::span<const std::string> messages,
                           Spelling spelling) {
  if (messages.empty()) return "";
  std::string text = fmt::format("\n{}\n", heading);
  for (const std::string& message : messages) {
    text += "  - " + paragraph(spell_options(message, spelling), 4).substr(4);
  }
  return text;
}

std::string passages_text(const Passages& passages, Spelling spelling) {
  std::string text = paragraph(passages.headline + '.');
  for (const Passage& passage : passages.rest) {
    if (!passage.text.empty())
      text += "  - " + paragraph(spell_options(passage.text, spelling), 4).substr(4);
  }
  return text;
}

std::string checks_text(std::span<const Check> checks, Spelling spelling) {
  std::vector<std::string> messages;
  for (const Check& check : checks) messages.push_back(check.message);
  return bullet_section(doubts_heading, messages, spelling);
}

}  // namespace dagboot
