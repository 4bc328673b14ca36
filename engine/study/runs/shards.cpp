#include "runs/shards.hpp"

#include <map>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "dagboot/stats/error.hpp"
#include "options/settings.hpp"
#include "runs/corrections.hpp"
#include "runs/replicate_log.hpp"
#include "text/phrases.hpp"

namespace dagboot {
namespace {

std::optional<std::string> difference_between_shards(const RunHeader& first,
                                                     const RunHeader& second) {
  if (auto difference = difference_between(first, second)) return difference;
  if (auto difference = difference_in_amount(first.settings, second.settings, false))
    return difference;
  if (const auto correction = correction_between(first, second)) {
    return fmt::format("another version, and they differ in a correction of {}",
                       correction->subject);
  }
  const std::size_t first_count = first.shard.value_or(Shard{}).count;
  const std::size_t second_count = second.shard.value_or(Shard{}).count;
  if (first_count == second_count) return std::nullopt;
  return fmt::format("{}, not {}", counted(second_count, "shard"), first_count);
}

using FoldersByShard = std::map<std::size_t, std::vector<std::string>>;

// Each of a few by its number, and longer runs of them as "5/90 to 40/90".
std::vector<std::string> absent_shards(const FoldersByShard& present, std::size_t count) {
  constexpr std::size_t longest_list = 5;
  std::vector<std::string> absent;
  std::size_t last_seen = 0;
  const auto add_up_to = [&](std::size_t last) {
    if (last - last_seen > longest_list) {
      absent.push_back(fmt::format("{0}/{2} to {1}/{2}", last_seen + 1, last, count));
      return;
    }
    while (last_seen < last) absent.push_back(fmt::format("{}/{}", ++last_seen, count));
  };
  for (const auto& entry : present) {
    add_up_to(entry.first - 1);
    last_seen = entry.first;
  }
  add_up_to(count);
  return absent;
}

}  // namespace

SavedRun join_shards(const std::vector<std::filesystem::path>& folders) {
  std::optional<SavedRun> whole;
  FoldersByShard present;
  std::vector<std::string> faults;
  for (const std::filesystem::path& path : folders) {
    const std::string folder = path.string();
    SavedRun part = read_saved_run(folder);
    if (!whole) whole.emplace(SavedRun{part.header});
    if (const auto difference = difference_between_shards(whole->header, part.header)) {
      throw InputError(
          fmt::format("'{}' is from another run than '{}', as it has {}; merge only "
                      "shards of one command",
                      folder, folders.front().string(), *difference));
    }
    const Shard shard = part.header.shard.value_or(Shard{});
    present[shard.index].push_back(folder);
    if (part.missing_count() > 0) {
      faults.push_back(fmt::format("shard {}/{} in '{}' is unfinished, with {} missing",
                                   shard.index, shard.count, folder,
                                   counted(part.missing_count(), "replicate")));
    }
    // Shards may differ in how they would be summarised, which must not hang on their order here.
    if (shard.index == 1) whole->header = std::move(part.header);
    whole->jobs.merge(part.jobs);
  }
  if (!whole) throw InputError("there are no shards to merge");

  const std::size_t count = whole->header.shard.value_or(Shard{}).count;
  for (const auto& [index, copies] : present) {
    if (copies.size() == 1) continue;
    faults.push_back(fmt::format("shard {}/{} is repeated, in '{}'", index, count,
                                 fmt::join(copies, "' and '")));
  }
  if (const auto absent = absent_shards(present, count); !absent.empty()) {
    const bool is_one = count - present.size() == 1;
    faults.push_back(fmt::format("{} {} {} missing", is_one ? "shard" : "shards",
                                 fmt::join(absent, ", "), is_one ? "is" : "are"));
  }
  if (!faults.empty()) {
    throw InputError(fmt::format("{}; run each shard to its end, and give each once",
                                 fmt::join(faults, ", and ")));
  }
  whole->header.shard.reset();
  return std::move(*whole);
}

}  // namespace dagboot
