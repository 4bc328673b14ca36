#include "ranks/background.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace dagboot {

// Taking a part w of the projection leaves (1 − w)² of its variance, which must be 1 − share.
void Background::add(Numbers estimate, double share) {
  constexpr double least_new_variance = 1e-6;
  if (!standardise(estimate)) return;
  remove_from(estimate);
  if (dot(estimate, estimate) < least_new_variance * static_cast<double>(estimate.size())) return;
  standardise(estimate);
  directions_.push_back({std::move(estimate), 1 - std::sqrt(std::max(0.0, 1 - share))});
}

void Background::remove_from(std::span<double> column) const {
  for (const Direction& direction : directions_) {
    const double slope =
        direction.weight * dot(column, direction.numbers) / static_cast<double>(column.size());
    for (std::size_t row = 0; row < column.size(); ++row)
      column[row] -= slope * direction.numbers[row];
  }
}

}  // namespace dagboot
