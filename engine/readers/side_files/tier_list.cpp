#include "side_files/tier_list.hpp"

#include "text/cell_text.hpp"

namespace dagboot {

std::string tier_list_text(const std::vector<std::vector<std::string>>& tiers) {
  std::vector<std::string> lists;
  for (std::vector<std::string> names : tiers) {
    for (std::string& name : names) {
      if (name.find_first_of(",;\"") == std::string::npos) continue;
      std::string quoted = "\"";
      for (const char letter : name) quoted.append(letter == '"' ? 2 : 1, letter);
      name = quoted + '"';
    }
    lists.push_back(join_texts(names, ","));
  }
  return join_texts(lists, ";");
}

std::vector<std::vector<std::string>> parse_tier_list(std::string_view text) {
  std::vector<std::vector<std::string>> tiers(1);
  std::string name;
  bool is_quoted = false;
  for (std::size_t place = 0; place <= text.size(); ++place) {
    const char letter = place < text.size() ? text[place] : ',';
    if (letter == '"') {
      is_quoted = !is_quoted;
      if (is_quoted && place > 0 && text[place - 1] == '"') name += letter;
    } else if (place == text.size() || (!is_quoted && (letter == ',' || letter == ';'))) {
      if (!trim_spaces(name).empty()) tiers.back().emplace_back(trim_spaces(name));
      if (letter == ';') tiers.emplace_back();
      name.clear();
    } else {
      name += letter;
    }
  }
  return tiers;
}

}  // namespace dagboot
