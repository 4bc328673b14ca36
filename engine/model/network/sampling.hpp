#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>

#include "dagboot/engine/network.hpp"
#include "random_stream.hpp"

namespace dagboot {

/// Throws InputError unless a sample of that many rows fits in memory.
void require_memory_for_sample(const Network& network, std::size_t rows);

/// Independent rows from the network's distribution.
Table sample_network(const Network& network, std::size_t rows, RandomStream& random);

/// Hands over the rows of `network.sample(rows, seed)` in one or more small tables.
void sample_in_blocks(const Network& network, std::size_t rows, std::uint64_t seed,
                      const std::function<void(const Table&)>& take);

}  // namespace dagboot
