#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <vector>

namespace dagboot {

/// What the inner loops of all libraries are compiled for, the widest first. Every set gives the
/// same results, bit for bit.
enum class InstructionSet { avx512_vpopcnt, avx512, avx2, portable };

/// As DAGBOOT_SIMD spells them.
inline constexpr std::array instruction_set_names{"avx512-vpopcnt", "avx512", "avx2", "portable"};

constexpr const char* name_of(InstructionSet set) {
  return instruction_set_names.at(static_cast<std::size_t>(set));
}

/// Those that this build has and this processor runs, the widest first. Never empty.
std::vector<InstructionSet> available_instruction_sets();

/// The best of those that DAGBOOT_SIMD allows. Throws InputError if that names none.
InstructionSet instruction_set_in_use();

/// The name of the one in use.
std::string chosen_instruction_set();

}  // namespace dagboot
