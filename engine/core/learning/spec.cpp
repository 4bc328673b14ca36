#include "learning/spec.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "dagboot/stats/error.hpp"

namespace dagboot {
namespace {

// Removes the part before the first `separator`, and that too, and returns it without blanks.
std::string take_spec_part(std::string_view& text, char separator) {
  std::string_view part = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(text.size(), part.size() + 1));
  while (part.starts_with(' ')) part.remove_prefix(1);
  while (part.ends_with(' ')) part.remove_suffix(1);
  return std::string(part);
}

template <class Number>
std::optional<Number> parse_spec_number(const std::string& text) {
  Number number{};
  const char* end = text.data() + text.size();
  const auto parsed = std::from_chars(text.data(), end, number);
  if (parsed.ec != std::errc() || parsed.ptr != end) return std::nullopt;
  return number;
}

}  // namespace

Spec::Spec(std::string_view subject, std::string_view text) : subject_(subject), text_(text) {
  name_ = take_spec_part(text, ':');
  while (!text.empty()) {
    const std::string option = take_spec_part(text, ',');
    std::string_view rest = option;
    std::string key = take_spec_part(rest, '=');
    if (has(key)) refuse(fmt::format("the option '{}' is given twice; keep one", key));
    options_.emplace_back(std::move(key), take_spec_part(rest, ','));
  }
}

void Spec::expect_only(const std::vector<std::string>& known) const {
  for (const auto& [key, value] : options_) {
    if (std::ranges::find(known, key) != known.end()) continue;
    refuse(fmt::format("there is no option '{}'; {} takes {}", key, name_, fmt::join(known, ", ")));
  }
}

std::optional<std::string> Spec::word(std::string_view key) const {
  const std::string* value = find(key);
  if (value == nullptr) return std::nullopt;
  if (value->empty()) refuse(fmt::format("{0} is empty; write {0}=NAME", key));
  return *value;
}

std::optional<std::string> Spec::choice(std::string_view key,
                                        const std::vector<std::string>& choices) const {
  const std::string* value = find(key);
  if (value == nullptr) return std::nullopt;
  if (std::ranges::find(choices, *value) == choices.end()) {
    refuse(
        fmt::format("there is no {} '{}'; use one of {}", key, *value, fmt::join(choices, ", ")));
  }
  return *value;
}

std::optional<std::size_t> Spec::whole_number(std::string_view key, std::size_t least) const {
  const std::string* value = find(key);
  if (value == nullptr) return std::nullopt;
  const auto number = parse_spec_number<std::size_t>(*value);
  if (!number || *number < least) {
    refuse(fmt::format("{} is '{}'; give a whole number of at least {}", key, *value, least));
  }
  return number;
}

std::optional<double> Spec::number(std::string_view key) const {
  const std::string* value = find(key);
  if (value == nullptr) return std::nullopt;
  const auto number = parse_spec_number<double>(*value);
  if (!number || !std::isfinite(*number) || *number < 0) {
    refuse(fmt::format("{} is '{}'; give a number that is not negative", key, *value));
  }
  return number;
}

void Spec::refuse(std::string_view reason) const {
  throw InputError(fmt::format("{} '{}': {}", subject_, text_, reason));
}

const std::string* Spec::find(std::string_view key) const {
  for (const auto& option : options_) {
    if (option.first == key) return &option.second;
  }
  return nullptr;
}

}  // namespace dagboot
