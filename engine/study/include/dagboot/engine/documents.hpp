#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "dagboot/engine/benchmark.hpp"
#include "dagboot/engine/bootstrap.hpp"
#include "dagboot/engine/edge_sets.hpp"
#include "dagboot/engine/printing.hpp"
#include "dagboot/engine/query.hpp"
#include "dagboot/engine/spelling.hpp"

namespace dagboot {

/// The folder that a benchmark's result goes to. Its constructors create it, and throw InputError
/// if it is unwritable, if someone else's file is in the way, or if it holds another benchmark and
/// not `overwrite`.
class BenchmarkFolder {
 public:
  /// For a benchmark that is yet to run, so that a bad folder is found before the work.
  BenchmarkFolder(std::filesystem::path path, const std::vector<NamedNetwork>& networks,
                  const Learners& learners, const BenchmarkOptions& options, bool overwrite);
  BenchmarkFolder(std::filesystem::path path, const BenchmarkSettings& settings, bool overwrite);

  /// Writes result.json, benchmark.csv and report.html, each whole or not at all.
  void save(const BenchmarkResult& result, const Environment& environment = {}) const;

 private:
  std::filesystem::path path_;
};

}  // namespace dagboot
