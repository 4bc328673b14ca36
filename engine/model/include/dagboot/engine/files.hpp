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
#include "dagboot/engine/side_files.hpp"
#include "dagboot/stats/indicator_matrix.hpp"

// Networks and arcs in files. Every fault is an InputError that names the place.

namespace dagboot {

void write_arcs(const std::filesystem::path& path, const std::vector<NamedArc>& arcs);

/// The arcs of a network (see `load_network`) or of a file of arcs.
std::vector<NamedArc> read_truth(const std::string& source, std::uint64_t seed = 1);

/// What `load_network` reads back. BIF throws InputError if a variable is continuous.
std::string network_as_json(const Network& network);
std::string network_as_bif(const Network& network);

/// Hands over `network.sample(rows, seed)` as CSV, piece by piece, so any number of rows fits.
void sample_as_csv(const Network& network, std::size_t rows, std::uint64_t seed,
                   const std::function<void(std::string_view)>& take);

}  // namespace dagboot
