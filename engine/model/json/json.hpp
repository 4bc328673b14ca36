#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include <nlohmann/json.hpp>

namespace dagboot {

/// Keeps its keys in the order in which they were written.
using Json = nlohmann::ordered_json;

/// An object with room for that many keys. One that grows copies all that it holds, so start
/// with this where a value is large.
Json json_object(std::size_t keys);

/// What `--json` prints for any command, so far with only its format.
Json json_document();

/// Indented, with a final line end. Numbers that are not finite become null.
std::string json_text(const Json& json);

/// With options spelled as on the command line, so that every front gives the same JSON.
Json notices_json(const std::vector<std::string>& notices);
Json notice_or_null(const std::string& notice);

inline Json text_or_null(const std::string& text) { return text.empty() ? Json() : Json(text); }

template <class Value>
Json or_null(const std::optional<Value>& value) {
  return value ? Json(*value) : Json();
}

template <class Value>
std::optional<Value> optional_from(const Json& json) {
  if (json.is_null()) return std::nullopt;
  return json.get<Value>();
}

template <class Items, class Convert>
Json json_array(const Items& items, const Convert& convert) {
  Json array = Json::array();
  for (const auto& item : items) array.push_back(convert(item));
  return array;
}

}  // namespace dagboot
