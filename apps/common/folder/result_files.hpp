#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "apps/common/json/json.hpp"
#include "dagboot/engine/result.hpp"

namespace dagboot {

inline constexpr const char* report_file_name = "report.html";

/// All that `write_result_files` writes for learners of these names.
std::vector<std::string> result_file_names(const std::vector<std::string>& learners);

/// Each file appears whole or not at all. `json` is from `run_json`.
void write_result_files(const std::filesystem::path& folder, const BootstrapResult& result,
                        const Json& json);

}  // namespace dagboot
