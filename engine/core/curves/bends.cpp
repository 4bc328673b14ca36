#include "curves/bends.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace dagboot {

std::array<double, most_bends> bends_of(double number) {
  // Two thirds of the way to the ends at two standard deviations.
  constexpr double square_of_reach = 4;
  const double drawn_in = number / std::sqrt(number * number + square_of_reach);
  std::array<double, most_bends> bends{number * number, drawn_in, 2 * drawn_in * drawn_in - 1};
  for (std::size_t place = 3; place < most_bends; ++place)
    bends[place] = 2 * drawn_in * bends[place - 1] - bends[place - 2];
  return bends;
}

std::size_t usable_bends(std::span<const double> numbers) {
  // The usual ten rows for each parameter, with room for a second curved parent.
  constexpr std::size_t rows_per_bend = 20;
  const std::size_t most = std::min(most_bends, numbers.size() / rows_per_bend);
  // A line already passes through two values.
  std::vector<double> distinct;
  for (std::size_t row = 0; row < numbers.size() && distinct.size() < most + 2; ++row) {
    if (std::ranges::count(distinct, numbers[row]) == 0) distinct.push_back(numbers[row]);
  }
  return std::max<std::size_t>(distinct.size(), 2) - 2;
}

}  // namespace dagboot
