#include "options/settings.hpp"

#include <fmt/format.h>

#include "options/entry.hpp"

namespace dagboot {
namespace {

const std::string& key_of(const OptionEntry& entry) {
  return entry.setting.key.empty() ? entry.name : entry.setting.key;
}

Json recorded_value(const OptionEntry& entry, const RunSettings& settings) {
  return entry.setting.write(settings, entry.allowed);
}

bool is_recorded_as(const OptionEntry& entry, Role role) {
  return entry.setting.write && entry.setting.role == role;
}

}  // namespace

void require_in_range(const RunSettings& settings) {
  for (const OptionEntry& entry : option_table()) {
    if (!entry.setting.copy) continue;
    const Json value = recorded_value(entry, settings);
    if (value.is_number_unsigned() && value.get<std::uint64_t>() < entry.allowed.least) {
      throw InputError(fmt::format("{} is {}, but must be at least {}", entry.name, value.dump(),
                                   entry.allowed.least));
    }
    if (const double share = value.is_number_float() ? value.get<double>() : 0;
        !(share >= 0 && share <= 1)) {
      throw InputError(fmt::format("{} is {}, but must be from 0 to 1", entry.name, share));
    }
  }
}

RunSettings settings_as_given(const BootstrapOptions& options) {
  RunSettings settings;
  for (const OptionEntry& entry : option_table()) {
    if (entry.setting.copy) entry.setting.copy(options, settings);
  }
  require_in_range(settings);
  return settings;
}

Json settings_json(const RunSettings& settings) {
  Json json = json_object(24);
  for (const OptionEntry& entry : option_table()) {
    if (entry.setting.write) json[key_of(entry)] = recorded_value(entry, settings);
  }
  json["notices"] = notices_json(settings.notices);
  return json;
}

RunSettings settings_from(const Json& json) {
  RunSettings settings{.notices = json.at("notices")};
  for (const OptionEntry& entry : option_table()) {
    if (!entry.setting.read || !json.contains(key_of(entry))) continue;
    entry.setting.read(json[key_of(entry)], entry.allowed, settings);
  }
  return settings;
}

std::optional<std::string> difference_in_identity(const RunSettings& first,
                                                  const RunSettings& second) {
  for (const OptionEntry& entry : option_table()) {
    if (!is_recorded_as(entry, Role::identity)) continue;
    const Json one = recorded_value(entry, first);
    const Json other = recorded_value(entry, second);
    if (one != other) return difference_text(key_of(entry), one, other);
  }
  return std::nullopt;
}

std::optional<std::string> difference_in_amount(const RunSettings& first, const RunSettings& second,
                                                bool only_more) {
  for (const OptionEntry& entry : option_table()) {
    if (!is_recorded_as(entry, Role::amount)) continue;
    const Json one = recorded_value(entry, first);
    const Json other = recorded_value(entry, second);
    if (only_more ? other <= one : other == one) continue;
    if (entry.name != "replicates") return difference_text(entry.name, one, other);
    return fmt::format("{} replicates, not {}", other.dump(), one.dump());
  }
  return std::nullopt;
}

std::string difference_text(const std::string& key, const Json& first, const Json& second) {
  const auto brief = [](const Json& value) {
    return value.dump(-1, ' ', false, Json::error_handler_t::replace);
  };
  constexpr std::size_t longest_quotation = 80;
  if (brief(first).size() + brief(second).size() > longest_quotation) return "a change in " + key;
  return fmt::format("{} {}, not {}", key, brief(second), brief(first));
}

}  // namespace dagboot
