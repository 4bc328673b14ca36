#pragma once

#include <array>
#include <cstdint>

#include "dagboot/engine/table.hpp"

namespace dagboot {

/// For every value of a byte, which of its bits are set.
struct SetBits {
  alignas(32) std::array<std::array<Row, 8>, 256> positions{};
  std::array<std::uint8_t, 256> counts{};
};

inline constexpr SetBits set_bits = [] {
  SetBits table;
  for (unsigned byte = 0; byte < 256; ++byte) {
    for (Row bit = 0; bit < 8; ++bit) {
      if ((byte >> bit & 1U) != 0) table.positions[byte][table.counts[byte]++] = bit;
    }
  }
  return table;
}();

}  // namespace dagboot
