#include <algorithm>
#include <array>
#include <fstream>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "benchmark/settings.hpp"
#include "csv/csv_writer.hpp"
#include "dagboot/engine/documents.hpp"
#include "documents/benchmark_json.hpp"
#include "html/report.hpp"
#include "runs/result_files.hpp"
#include "system/files.hpp"

namespace dagboot {
namespace {

// The JSON is written first, and so vouches for the others.
constexpr const char* benchmark_json_name = "result.json";
constexpr const char* benchmark_csv_name = "benchmark.csv";
constexpr std::array benchmark_file_names = {benchmark_json_name, benchmark_csv_name,
                                             report_file_name};

// Null unless the file is a benchmark's result.
Json saved_benchmark_settings(const std::filesystem::path& path) {
  std::error_code unknown;
  if (!std::filesystem::is_regular_file(path, unknown)) return {};
  Json saved = Json::parse(std::ifstream(path), nullptr, /*allow_exceptions=*/false);
  const bool is_ours = saved.contains("format") && saved.contains("ranking") &&
                       saved.contains("settings") && saved["settings"].is_object();
  return is_ours ? std::move(saved["settings"]) : Json();
}

std::string csv_cell_of(const Json& value) {
  if (value.is_null()) return "";
  return value.is_string() ? csv_field(value.get<std::string>()) : value.dump();
}

// The rows are the JSON's "results" with their times, so that the two cannot drift apart.
void write_benchmark_csv(std::ostream& out, const BenchmarkResult& result) {
  bool has_header = false;
  for (const BenchmarkEntry& entry : result.entries) {
    for (std::size_t repeat = 0; repeat < entry.trials.size(); ++repeat) {
      Json row = benchmark_trial_json(result.settings, entry, repeat);
      row["seconds_per_replicate"] = entry.trials[repeat].seconds;
      std::vector<std::string> names;
      std::vector<std::string> cells;
      for (const auto& item : row.items()) {
        names.push_back(item.key());
        cells.push_back(csv_cell_of(item.value()));
      }
      if (!std::exchange(has_header, true)) out << fmt::format("{}\n", fmt::join(names, ","));
      out << fmt::format("{}\n", fmt::join(cells, ","));
    }
  }
}

}  // namespace

BenchmarkFolder::BenchmarkFolder(std::filesystem::path path,
                                 const std::vector<NamedNetwork>& networks,
                                 const Learners& learners, const BenchmarkOptions& options,
                                 bool overwrite)
    : BenchmarkFolder(std::move(path), resolve_benchmark_settings(networks, learners, options),
                      overwrite) {}

BenchmarkFolder::BenchmarkFolder(std::filesystem::path path, const BenchmarkSettings& settings,
                                 bool overwrite)
    : path_(std::move(path)) {
  prepare_output_folder(path_);
  const Json saved = saved_benchmark_settings(path_ / benchmark_json_name);
  for (const char* name : benchmark_file_names) {
    if (!saved.is_null() || !exists(symlink_status(path_ / name))) continue;
    throw InputError(fmt::format("'{}' is not from a benchmark; move it, or choose another folder",
                                 (path_ / name).string()));
  }
  if (saved.is_null() || overwrite) return;
  if (json_text(saved) != json_text(benchmark_settings_json(settings))) {
    throw InputError(
        fmt::format("'{}' holds a benchmark with other settings; choose another "
                    "folder, or give `overwrite=true`",
                    path_.string()));
  }
}

void BenchmarkFolder::save(const BenchmarkResult& result, const Environment& environment) const {
  write_file_atomically(path_ / benchmark_json_name, to_json(result, environment));
  write_file_atomically(path_ / benchmark_csv_name,
                        [&](std::ostream& out) { write_benchmark_csv(out, result); });
  write_file_atomically(path_ / report_file_name, render_benchmark_report(result, environment));
}

}  // namespace dagboot
