#include "apps/cli/framework/arguments.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <stdexcept>
#include <utility>

#include <fmt/core.h>

#include "dagboot/stats/error.hpp"

namespace dagboot {
namespace {

std::string quoted_for_shell(const std::string& word) {
  const auto is_plain = [](unsigned char letter) {
    return std::isalnum(letter) != 0 ||
           std::string_view("_-+=:,./@%").find(letter) != std::string::npos;
  };
  if (!word.empty() && std::ranges::all_of(word, is_plain)) return word;
  std::string quoted = "'";
  for (const char letter : word) quoted += letter == '\'' ? "'\\''" : std::string(1, letter);
  return quoted + "'";
}

}  // namespace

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
    for (const char letter : value) {
      if (letter == ',') {
        items.emplace_back();
      } else {
        items.back() += letter;
      }
    }
  }
  return items;
}

std::optional<std::size_t> Arguments::count(std::string_view name, std::size_t least) const {
  if (!has(name)) return std::nullopt;
  return parse_count(name, all(name).back(), least);
}

std::vector<std::size_t> Arguments::counts(std::string_view name, std::size_t least) const {
  std::vector<std::size_t> numbers;
  for (const std::string& item : list(name)) numbers.push_back(parse_count(name, item, least));
  return numbers;
}

std::optional<double> Arguments::share(std::string_view name) const {
  if (!has(name)) return std::nullopt;
  const std::string& value = all(name).back();
  double number = 0;
  const auto [end, error] = std::from_chars(value.data(), value.data() + value.size(), number);
  if (error == std::errc() && end == value.data() + value.size() && number >= 0 && number <= 1) {
    return number;
  }
  throw InputError(fmt::format("{} is '{}', but must be a number from 0 to 1", name, value));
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

std::size_t parse_count(std::string_view name, std::string_view text, std::size_t least) {
  std::size_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error == std::errc::result_out_of_range) {
    throw InputError(fmt::format("{} is '{}', which is too large", name, text));
  }
  if (error != std::errc() || end != text.data() + text.size() || number < least) {
    throw InputError(
        fmt::format("{} is '{}', but must be a whole number of at least {}", name, text, least));
  }
  return number;
}

}  // namespace dagboot
