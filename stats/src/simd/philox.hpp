#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "instruction_set.hpp"

namespace dagboot {

inline constexpr std::size_t philox_blocks = 16;
using PhiloxKey = std::array<std::uint64_t, 2>;
using PhiloxWords = std::array<std::uint64_t, 4 * philox_blocks>;

/// Philox4x64-10 (Salmon and others, 2011) of the counters (first + i, index, 0, 0).
void draw_philox_blocks(PhiloxKey key, std::uint64_t first, std::uint64_t index, InstructionSet set,
                        PhiloxWords& words);

}  // namespace dagboot
