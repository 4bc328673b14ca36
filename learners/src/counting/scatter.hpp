#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "kernels/kernels.hpp"

namespace dagboot {

/// Calls `write(read(i), i)` for i below `count`, in order. Eight reads come ahead of their writes:
/// a load may have to wait until the addresses of all stores before it are known.
template <class Read, class Write>
[[gnu::always_inline]] inline void read_ahead_of_writing(std::size_t count, const Read& read,
                                                         const Write& write) {
  constexpr std::size_t batch = 8;
  std::size_t next = 0;
  for (; next + batch <= count; next += batch) {
    std::array<decltype(read(next)), batch> items;
#pragma GCC unroll 8
    for (std::size_t i = 0; i < batch; ++i) items[i] = read(next + i);
#pragma GCC unroll 8
    for (std::size_t i = 0; i < batch; ++i) write(items[i], next + i);
  }
  for (; next < count; ++next) write(read(next), next);
}

/// The last pass of a counting sort: sorted[next_place[key_of(i)]++] = row_of(i).
template <class KeyOf, class RowOf>
void scatter_rows(std::size_t count, const KeyOf& key_of, const RowOf& row_of, Count* next_place,
                  Row* sorted) {
  std::array<Count, 256> places;
  for (std::size_t first = 0; first < count; first += places.size()) {
    const std::size_t size = std::min(places.size(), count - first);
    read_ahead_of_writing(
        size, [&](std::size_t i) { return key_of(first + i); },
        [&](std::uint32_t key, std::size_t i) { places[i] = next_place[key]++; });
    read_ahead_of_writing(
        size, [&](std::size_t i) { return std::pair(places[i], row_of(first + i)); },
        [&](auto placed, std::size_t /*i*/) { sorted[placed.first] = placed.second; });
  }
}

}  // namespace dagboot
