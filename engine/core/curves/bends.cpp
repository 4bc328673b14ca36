#include "curves/bends.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace dagboot {

namespace {

double drawn_in(double number) {
  // Two thirds of the way to the ends at two standard deviations.
  constexpr double square_of_reach = 4;
  return number / std::sqrt(number * number + square_of_reach);
}

// `earlier(place)` gives the bends before this one.
template <class Earlier>
double bend_at(std::size_t place, double number, const Earlier& earlier) {
  if (place == 0) return number * number;
  if (place == 1) return drawn_in(number);
  return 2 * earlier(1) * earlier(place - 1) - (place == 2 ? 1 : earlier(place - 2));
}

}  // namespace

std::array<double, most_bends> bends_of(double number) {
  std::array<double, most_bends> bends{};
  for (std::size_t place = 0; place < most_bends; ++place)
    bends[place] = bend_at(place, number, [&](std::size_t earlier) { return bends[earlier]; });
  return bends;
}

void write_bends(std::span<const double> numbers, std::span<Numbers> columns) {
  for (std::size_t place = 0; place < columns.size(); ++place) {
    for (std::size_t row = 0; row < numbers.size(); ++row) {
      columns[place][row] =
          bend_at(place, numbers[row], [&](std::size_t earlier) { return columns[earlier][row]; });
    }
  }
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
