#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "dagboot/engine/study.hpp"
#include "json/json.hpp"
#include "summary/jobs.hpp"

namespace dagboot {

/// All that is known of a run before its first replicate.
struct RunHeader {
  RunSettings settings;
  /// From `data_json`.
  Json data;
  /// As in StudyOptions. May be empty.
  std::vector<std::string> specs = {};
  std::optional<Shard> shard = {};
  /// The command line without the options that say where results go, and the path of the data.
  std::string command = {};
  std::string input = {};
  bool started_with_overwrite = false;
  std::string program_version = version();
  /// The names of those in corrections.hpp that its graphs were learned with.
  std::vector<std::string> corrections = {};
};

struct SavedRun {
  RunHeader header;
  /// May go beyond the header's numbers, after a longer run was given up.
  FinishedJobs jobs = {};

  /// The jobs that the run or shard still lacks, in the order in which to do them.
  std::vector<Job> missing() const;
  std::size_t missing_count() const;
  std::size_t replicate_count() const;
};

/// How the second run differs from the first, such as "seed 2, not 1"; empty if they differ at most
/// in their shards, in how much they learn and in how they are summarised.
std::optional<std::string> difference_between(const RunHeader& first, const RunHeader& second);

}  // namespace dagboot
