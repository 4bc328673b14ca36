#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "dagboot/engine/dag.hpp"
#include "dagboot/stats/indicator_matrix.hpp"

// The small files beside the data. They may be in any dialect that data may be in, and every fault
// is an InputError that names the place.

namespace dagboot {

/// Rows `from,to` or lines `from -> to`; there may be none. A header is optional, and finds the two
/// columns among others.
std::vector<NamedArc> read_arcs(const std::filesystem::path& path);

/// Earliest first: one tier a line, or a table with the header `variable,tier`.
std::vector<std::vector<std::string>> read_tiers(const std::filesystem::path& path);

struct NamedIndicators {
  std::vector<std::string> names;
  IndicatorMatrix matrix;
};

/// A header, then a row of 0 and 1 (or FALSE and TRUE) for each replicate.
NamedIndicators read_indicators(const std::filesystem::path& path);

/// The rows of a square matrix. Names of rows and columns are passed over.
std::vector<std::vector<double>> read_covariance(const std::filesystem::path& path);

}  // namespace dagboot
