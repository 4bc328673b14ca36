#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "dagboot/engine/options.hpp"
#include "json/json.hpp"

// Each type that an option can have, from and to the user's text and JSON.
#include "text/whole_number.hpp"

namespace dagboot {

/// Besides these, a number that need not be whole is a share, from 0 to 1.
struct Allowed {
  std::uint64_t least = 1;
  /// The names of an enumeration's values, in their order.
  std::vector<std::string> choices = {};
};

/// What the user gave for one option. Members throw an InputError that names it.
struct Given {
  std::string name;
  const OptionValue& value;
  const Allowed& allowed;
  const OptionValues& all;
  const LearnerCatalog& catalog;

  /// Null unless it was given as that kind of content.
  template <class Content>
  const Content* as() const {
    return std::get_if<Content>(&value.content);
  }

  const std::vector<std::string>& texts() const;
  const std::string& text() const;
  std::uint64_t whole_number(std::string_view item) const;
  double share() const;
  std::size_t choice(const std::vector<std::string>& choices) const;

  [[noreturn]] void refuse(std::string_view item, std::string_view rule) const;
};

template <class Value>
inline constexpr bool is_optional_value = false;
template <class Value>
inline constexpr bool is_optional_value<std::optional<Value>> = true;

template <class Value>
constexpr OptionType type_of_value() {
  if constexpr (std::is_same_v<Value, std::optional<bool>>) {
    return OptionType::yes_or_no;
  } else if constexpr (is_optional_value<Value>) {
    return type_of_value<typename Value::value_type>();
  }
  if (std::is_same_v<Value, bool>) return OptionType::flag;
  if (std::is_integral_v<Value>) return OptionType::whole_number;
  if (std::is_floating_point_v<Value>) return OptionType::number;
  if (std::is_same_v<Value, std::vector<std::string>>) return OptionType::texts;
  return std::is_same_v<Value, std::vector<std::size_t>> ? OptionType::list : OptionType::text;
}

template <class Value>
void parse_value(const Given& given, Value& value) {
  if constexpr (is_optional_value<Value>) {
    parse_value(given, value.emplace());
  } else if constexpr (std::is_same_v<Value, bool>) {
    value = given.choice({"yes", "no"}) == 0;
  } else if constexpr (std::is_enum_v<Value>) {
    value = static_cast<Value>(given.choice(given.allowed.choices));
  } else if constexpr (std::is_integral_v<Value>) {
    value = given.whole_number(given.text());
  } else if constexpr (std::is_floating_point_v<Value>) {
    value = given.share();
  } else if constexpr (std::is_same_v<Value, std::string>) {
    value = given.text();
  } else if constexpr (std::is_same_v<Value, std::vector<std::string>>) {
    value = given.texts();
  } else {
    value.clear();
    for (const std::string& item : given.texts()) value.push_back(given.whole_number(item));
  }
}

Json value_json(const std::vector<NamedArc>& arcs, const Allowed& allowed);
Json value_json(const Knowledge& knowledge, const Allowed& allowed);

template <class Value>
Json value_json(const Value& value, const Allowed& allowed) {
  if constexpr (is_optional_value<Value>) {
    return value ? value_json(*value, allowed) : Json();
  } else if constexpr (std::is_enum_v<Value>) {
    return allowed.choices.at(static_cast<std::size_t>(value));
  } else {
    return value;
  }
}

/// These throw a std::exception if the JSON is something else.
void value_from(const Json& json, const Allowed& allowed, std::vector<NamedArc>& arcs);
void value_from(const Json& json, const Allowed& allowed, Knowledge& knowledge);
std::size_t choice_from(const Json& json, const std::vector<std::string>& choices);

template <class Value>
void value_from(const Json& json, const Allowed& allowed, Value& value) {
  if constexpr (is_optional_value<Value>) {
    value.reset();
    if (!json.is_null()) value_from(json, allowed, value.emplace());
  } else if constexpr (std::is_enum_v<Value>) {
    value = static_cast<Value>(choice_from(json, allowed.choices));
  } else {
    value = json.get<Value>();
  }
}

/// The texts that stand for a value's JSON.
std::vector<std::string> texts_of_json(const Json& json);

template <class Value>
std::vector<std::string> show_value(const Value& value, const Allowed& allowed) {
  return texts_of_json(value_json(value, allowed));
}

}  // namespace dagboot
