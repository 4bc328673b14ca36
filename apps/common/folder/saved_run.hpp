#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "apps/common/environment.hpp"
#include "apps/common/json/json.hpp"
#include "dagboot/engine/run_settings.hpp"
#include "summary/summary.hpp"

namespace dagboot {

/// Shard `index` of `count`, counted from 1, has every count-th replicate. That stays so when a
/// run is extended.
struct Shard {
  std::size_t index = 1;
  std::size_t count = 1;

  bool has(std::size_t replicate) const { return replicate % count == index - 1; }
  bool operator==(const Shard&) const = default;
};

/// All that is known of a run before its first replicate.
struct RunHeader {
  RunSettings settings;
  /// From `data_json`.
  Json data;
  /// What the learners were made from, where a label hides that. May be empty.
  std::vector<std::string> specs = {};
  std::optional<Shard> shard = {};
  /// The command line without the options that say where results go, and the path of the data.
  std::string command = {};
  std::string input = {};
  bool started_with_overwrite = false;
  std::string program_version = version();
};

/// By index, counted from 0.
using Replicates = std::map<std::size_t, Replicate>;

struct SavedRun {
  RunHeader header;
  /// May go beyond the header's number, after a longer run was given up.
  Replicates replicates = {};

  /// The indexes that the run or shard still lacks, ascending.
  std::vector<std::size_t> missing() const;
  std::size_t missing_count() const;
  /// Moves out replicates 0, 1, 2 …, up to the header's number or the first that is missing.
  std::vector<Replicate> take_leading_replicates();
};

/// How the second run differs from the first, such as "seed 2, not 1"; empty if they differ at most
/// in their shards and numbers of replicates.
std::optional<std::string> difference_between(const RunHeader& first, const RunHeader& second);

}  // namespace dagboot
