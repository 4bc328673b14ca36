#include "random_stream.hpp"

#include <cmath>

#include "simd/philox.hpp"

namespace dagboot {

void RandomStream::refill() {
  static const InstructionSet set = instruction_set_in_use();
  draw_philox_blocks({seed_, static_cast<std::uint64_t>(purpose_)}, counter_, index_, set, block_);
  counter_ += philox_blocks;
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
