#include "counting/log_likelihood.hpp"

#include <array>
#include <bit>
#include <cmath>
#include <mutex>
#include <vector>

#include "counting/count_index.hpp"

namespace dagboot {
namespace {

[[gnu::always_inline]] inline std::int64_t split_sum(const std::int64_t* terms,
                                                     const SlotTable& table, std::size_t first_slot,
                                                     std::size_t width) {
  std::int64_t sum = 0;
  std::uint32_t cell = table.begin;
  // The stratum's parts, and then its rest.
  std::array<Count, CountIndex::most_indexed_levels> totals;
  for (const std::uint32_t end : table.ends) {
    for (std::size_t part = 0; part <= width; ++part) totals[part] = 0;
    do {
      const Count* parts = table.counts + table.starts[cell] + first_slot;
      Count rest = table.sizes[cell];
      for (std::size_t part = 0; part < width; ++part) {
        sum += terms[parts[part]];
        totals[part] += parts[part];
        rest -= parts[part];
      }
      sum += terms[rest];
      totals[width] += rest;
    } while (++cell < end);
    for (std::size_t part = 0; part <= width; ++part) sum -= terms[totals[part]];
  }
  return sum;
}

}  // namespace

LogLikelihood::LogLikelihood(std::size_t rows) {
  // One table for each power of two, shared by all replicates.
  static std::array<std::vector<std::int64_t>, 33> tables;
  static std::array<std::once_flag, 33> filled;

  const auto bits = static_cast<int>(std::bit_width(rows));
  // No sum exceeds n ln n, which is below 2^(bits + 5), or 2^62 units.
  unit_ = std::ldexp(1.0, bits - 57);
  std::vector<std::int64_t>& table = tables.at(bits);
  std::call_once(filled.at(bits), [&] {
    table.resize(std::size_t{1} << bits);
    for (std::size_t count = 2; count < table.size(); ++count) {
      const auto c = static_cast<double>(count);
      table[count] = std::llround(c * std::log(c) / unit_);
    }
  });
  terms_ = table.data();
}

// The usual widths as constants, so that the loops over the parts are unrolled.
std::int64_t LogLikelihood::fixed_point(const SlotTable& table, std::size_t first_slot,
                                        std::size_t width) const {
  if (width == 1) return split_sum(terms_, table, first_slot, 1);
  if (width == 2) return split_sum(terms_, table, first_slot, 2);
  if (width == 3) return split_sum(terms_, table, first_slot, 3);
  return split_sum(terms_, table, first_slot, width);
}

}  // namespace dagboot
