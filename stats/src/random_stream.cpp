#include "random_stream.hpp"

#include <algorithm>
#include <cmath>

#include <Random123/philox.h>

namespace dagboot {

void RandomStream::refill() {
  const philox4x64_key_t key = {{seed_, static_cast<std::uint64_t>(purpose_)}};
  for (std::size_t filled = 0; filled < block_.size(); filled += 4) {
    const philox4x64_ctr_t counter = {{counter_++, index_, 0, 0}};
    const philox4x64_ctr_t words = philox4x64(counter, key);
    std::copy(words.begin(), words.end(), block_.begin() + filled);
  }
  used_ = 0;
}

// Marsaglia's polar method, which yields two values at a time.
double RandomStream::normal() {
  if (spare_normal_) return *std::exchange(spare_normal_, std::nullopt);
  while (true) {
    const double x = 2 * uniform() - 1;
    const double y = 2 * uniform() - 1;
    const double radius = x * x + y * y;
    if (radius >= 1 || radius == 0) continue;
    const double scale = std::sqrt(-2 * std::log(radius) / radius);
    spare_normal_ = y * scale;
    return x * scale;
  }
}

}  // namespace dagboot
