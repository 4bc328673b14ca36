#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "dagboot/engine/dag.hpp"
#include "dagboot/engine/network.hpp"
#include "dagboot/stats/indicator_matrix.hpp"

// The small files beside the data. They may be in any dialect that data may be in, and every fault
// is an InputError that names the place.

namespace dagboot {

/// Rows `from,to` or lines `from -> to`; there may be none. A header is optional, and finds the two
/// columns among others.
std::vector<NamedArc> read_arcs(const std::filesystem::path& path);
void write_arcs(const std::filesystem::path& path, const std::vector<NamedArc>& arcs);

/// The arcs of a network (see `load_network`) or of a file of arcs.
std::vector<NamedArc> read_truth(const std::string& source, std::uint64_t seed = 1);

/// What `load_network` reads back. BIF throws InputError if a variable is continuous.
std::string network_as_json(const Network& network);
std::string network_as_bif(const Network& network);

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

/// Hands over `network.sample(rows, seed)` as CSV, piece by piece, so any number of rows fits.
void sample_as_csv(const Network& network, std::size_t rows, std::uint64_t seed,
                   const std::function<void(std::string_view)>& take);

}  // namespace dagboot
