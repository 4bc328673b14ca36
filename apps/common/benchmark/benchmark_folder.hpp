#pragma once

#include <filesystem>

#include "apps/common/environment.hpp"
#include "dagboot/engine/benchmark.hpp"

namespace dagboot {

/// The folder that a benchmark's result goes to.
class BenchmarkFolder {
 public:
  /// Creates it, which is best done before the work. Throws InputError if it is unwritable, if
  /// someone else's file is in the way, or if it holds another benchmark and not `overwrite`.
  BenchmarkFolder(std::filesystem::path path, const BenchmarkSettings& settings, bool overwrite);

  /// Writes result.json, benchmark.csv and report.html, each whole or not at all.
  void save(const BenchmarkResult& result, const Environment& environment) const;

 private:
  std::filesystem::path path_;
};

}  // namespace dagboot
