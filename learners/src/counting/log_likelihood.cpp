#include "counting/log_likelihood.hpp"

#include <array>
#include <bit>
#include <cmath>
#include <mutex>
#include <vector>

namespace dagboot {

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

}  // namespace dagboot
