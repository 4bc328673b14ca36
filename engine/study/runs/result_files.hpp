#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "dagboot/engine/result.hpp"
#include "json/json.hpp"

namespace dagboot {

inline constexpr const char* report_file_name = "report.html";

/// All that `write_result_files` writes for such a run.
std::vector<std::string> result_file_names(const RunSettings& settings);

/// What `--json` prints: `run`, which is from `run_json`, or else the answer to the question asked.
std::string result_text(const BootstrapResult& result, const Json& run);

/// What the files of a result are made from.
struct ResultFiles {
  const BootstrapResult& result;
  /// From `run_json`.
  const Json& json;
  StopCheck should_stop = {};
};

/// Each file appears whole or not at all.
void write_result_files(const std::filesystem::path& folder, const ResultFiles& files);

}  // namespace dagboot
