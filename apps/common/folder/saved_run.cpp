#include "apps/common/folder/saved_run.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "apps/common/json/settings_json.hpp"

namespace dagboot {
namespace {

std::optional<std::string> difference_in_setting(const std::string& key, const Json& first,
                                                 const Json& second) {
  if (first == second || key == "replicates" || key == "notices") return std::nullopt;
  const auto brief = [](const Json& value) {
    return value.dump(-1, ' ', false, Json::error_handler_t::replace);
  };
  constexpr std::size_t longest_quotation = 80;
  if (brief(first).size() + brief(second).size() > longest_quotation) return "a change in " + key;
  return fmt::format("{} {}, not {}", key, brief(second), brief(first));
}

}  // namespace

std::vector<std::size_t> SavedRun::missing() const {
  const Shard shard = header.shard.value_or(Shard{});
  std::vector<std::size_t> indexes;
  for (std::size_t index = 0; index < header.settings.replicates; ++index) {
    if (shard.has(index) && !replicates.contains(index)) indexes.push_back(index);
  }
  return indexes;
}

std::size_t SavedRun::missing_count() const {
  const Shard shard = header.shard.value_or(Shard{});
  const std::size_t all = header.settings.replicates;
  const std::size_t wanted = all < shard.index ? 0 : (all - shard.index) / shard.count + 1;
  return wanted - std::count_if(replicates.begin(), replicates.lower_bound(all),
                                [&](const auto& entry) { return shard.has(entry.first); });
}

std::vector<Replicate> SavedRun::take_leading_replicates() {
  std::vector<Replicate> leading;
  for (auto& [index, replicate] : std::exchange(replicates, {})) {
    if (index != leading.size() || index == header.settings.replicates) break;
    leading.push_back(std::move(replicate));
  }
  return leading;
}

std::optional<std::string> difference_between(const RunHeader& first, const RunHeader& second) {
  // The order of variables is part of the hash only for one of its values.
  if (first.settings.data_hash != second.settings.data_hash &&
      first.settings.order == second.settings.order) {
    return "other data, or the same data read in another way";
  }
  const Json first_settings = settings_json(first.settings);
  const Json second_settings = settings_json(second.settings);
  for (const auto& setting : first_settings.items()) {
    auto difference =
        difference_in_setting(setting.key(), setting.value(), second_settings[setting.key()]);
    if (difference) return difference;
  }
  if (first.specs.empty() || second.specs.empty()) return std::nullopt;
  return difference_in_setting("learners", first.specs, second.specs);
}

}  // namespace dagboot
