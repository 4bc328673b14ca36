#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "dagboot/engine/network.hpp"
#include "dagboot/engine/table.hpp"

namespace dagboot {

/// 16 hexadecimal digits that change with any name, level, cell or subject. Saved runs hold them,
/// so another way of hashing would keep those from being resumed.
std::string fingerprint(const Table& table, std::span<const std::uint32_t> clusters = {});
std::string fingerprint(const Network& network);

}  // namespace dagboot
