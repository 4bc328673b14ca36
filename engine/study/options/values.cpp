#include "options/values.hpp"

#include <charconv>
#include <stdexcept>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "documents/graph_json.hpp"

namespace dagboot {

const std::vector<std::string>& Given::texts() const {
  if (const auto* texts = as<std::vector<std::string>>()) return *texts;
  throw InputError(fmt::format("`{}` must be given as text", name));
}

const std::string& Given::text() const {
  if (texts().size() != 1) throw InputError(fmt::format("`{}` takes one value", name));
  return texts().front();
}

std::uint64_t Given::whole_number(std::string_view item) const {
  return parse_whole_number('`' + name + '`', item, value.shown, allowed.least);
}

double Given::share() const {
  const std::string& item = text();
  double number = 0;
  const auto [end, error] = std::from_chars(item.data(), item.data() + item.size(), number);
  if (error != std::errc() || end != item.data() + item.size() || !(number >= 0 && number <= 1)) {
    refuse(item, "a number from 0 to 1");
  }
  return number;
}

std::size_t Given::choice(const std::vector<std::string>& choices) const {
  const auto found = std::ranges::find(choices, text());
  if (found == choices.end()) refuse(text(), fmt::format("one of {}", fmt::join(choices, ", ")));
  return found - choices.begin();
}

void Given::refuse(std::string_view item, std::string_view rule) const {
  throw InputError(fmt::format("`{}` is {}, but must be {}", name,
                               value.shown.empty() ? fmt::format("'{}'", item) : value.shown,
                               rule));
}

std::uint64_t parse_whole_number(std::string_view subject, std::string_view text,
                                 std::string_view shown, std::uint64_t least) {
  std::uint64_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error == std::errc() && end == text.data() + text.size() && number >= least) return number;
  const std::string start = shown.empty() ? fmt::format("{} is '{}'", subject, text)
                                          : fmt::format("{} is {}", subject, shown);
  if (error == std::errc::result_out_of_range) throw InputError(start + ", which is too large");
  throw InputError(fmt::format("{}, but must be a whole number of at least {}", start, least));
}

Json value_json(const std::vector<NamedArc>& arcs, const Allowed& /*allowed*/) {
  return arcs_json(arcs);
}

Json value_json(const Knowledge& knowledge, const Allowed& /*allowed*/) {
  return {{"required", arcs_json(knowledge.required)},
          {"forbidden", arcs_json(knowledge.forbidden)},
          {"tiers", knowledge.tiers},
          {"fixed", knowledge.fixed},
          {"computed", arcs_json(knowledge.computed)}};
}

void value_from(const Json& json, const Allowed& /*allowed*/, std::vector<NamedArc>& arcs) {
  arcs.clear();
  for (const Json& arc : json) arcs.push_back({arc.at("from"), arc.at("to")});
}

void value_from(const Json& json, const Allowed& allowed, Knowledge& knowledge) {
  value_from(json.at("required"), allowed, knowledge.required);
  value_from(json.at("forbidden"), allowed, knowledge.forbidden);
  value_from(json.at("tiers"), allowed, knowledge.tiers);
  value_from(json.value("fixed", Json::array()), allowed, knowledge.fixed);
  value_from(json.value("computed", Json::array()), allowed, knowledge.computed);
}

std::size_t choice_from(const Json& json, const std::vector<std::string>& choices) {
  const auto found = std::ranges::find(choices, json.get<std::string>());
  if (found == choices.end()) throw std::invalid_argument("a setting has an unknown value");
  return found - choices.begin();
}

std::vector<std::string> texts_of_json(const Json& json) {
  // An option that is off, or has no value, needs no words.
  if (json.is_null() || json == false || json == Json("")) return {};
  if (json.is_boolean()) return {"yes"};
  if (!json.is_array()) return {json.is_string() ? json.get<std::string>() : json.dump()};
  std::vector<std::string> texts;
  for (const Json& item : json) texts.push_back(texts_of_json(item).at(0));
  return texts;
}

}  // namespace dagboot
