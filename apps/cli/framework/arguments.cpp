#include "framework/arguments.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include <fmt/format.h>

#include "dagboot/stats/error.hpp"
#include "text/shell_words.hpp"
#include "text/whole_number.hpp"

namespace dagboot {

Arguments::Arguments(Values values, std::vector<std::string> words)
    : values_(std::move(values)), words_(std::move(words)) {}

const std::vector<std::string>& Arguments::all(std::string_view name) const {
  const auto found = values_.find(name);
  if (found == values_.end()) throw std::logic_error(fmt::format("{} is not declared", name));
  return found->second;
}

std::optional<std::string> Arguments::text(std::string_view name) const {
  if (!has(name)) return std::nullopt;
  return all(name).back();
}

std::vector<std::string> Arguments::list(std::string_view name) const {
  std::vector<std::string> items;
  for (const std::string& value : all(name)) {
    items.emplace_back();
    // In "age,income=98,99" the commas belong to the one item, but not in "NA,<=0".
    const std::size_t sign = value.find('=', 1);
    const bool assigns = sign != std::string::npos &&
                         std::string_view(",<>").find(value[sign - 1]) == std::string_view::npos;
    for (const char letter : value) {
      if (letter == ',' && !assigns) {
        items.emplace_back();
      } else {
        items.back() += letter;
      }
    }
  }
  return items;
}

std::optional<std::size_t> Arguments::count(std::string_view name) const {
  if (!has(name)) return std::nullopt;
  return parse_whole_number(name, all(name).back(), "", 1);
}

std::string Arguments::command_line(const std::vector<std::string>& without) const {
  const auto is_omitted = [&](const std::string& name) {
    return std::ranges::count(without, name) > 0;
  };
  std::string line;
  for (std::size_t position = 0; position < words_.size(); ++position) {
    const std::string& word = words_[position];
    if (is_omitted(word + '=')) {
      ++position;
    } else if (!is_omitted(word) && !is_omitted(word.substr(0, word.find('=') + 1))) {
      line += (line.empty() ? "" : " ") + quoted_for_shell(word);
    }
  }
  return line;
}

}  // namespace dagboot
