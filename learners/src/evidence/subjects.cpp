#include "evidence/subjects.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace dagboot {

Subjects::Subjects(std::span<const std::uint32_t> clusters) : rows_(clusters.size()) {
  std::iota(rows_.begin(), rows_.end(), 0);
  std::ranges::stable_sort(rows_, {}, [&](Row row) { return clusters[row]; });
  for (std::size_t place = 0; place < rows_.size(); ++place) {
    if (place == 0 || clusters[rows_[place]] != clusters[rows_[place - 1]])
      starts_.push_back(place);
  }
  starts_.push_back(rows_.size());
}

double Subjects::typical_size() const {
  double squares = 0;
  for (std::size_t subject = 0; subject < count(); ++subject) {
    squares += static_cast<double>(rows_of(subject).size() * rows_of(subject).size());
  }
  return squares / static_cast<double>(rows());
}

Subjects::Parts Subjects::split(std::span<const double> values) const {
  Parts parts{std::vector<double>(count()), std::vector<double>(rows())};
  for (std::size_t subject = 0; subject < count(); ++subject) {
    // Measured from one of its own cells, a subject without variation has exactly none.
    const std::span<const Row> own = rows_of(subject);
    const double origin = values[own.front()];
    double shift = 0;
    for (const Row row : own) shift += (values[row] - origin) / static_cast<double>(own.size());
    for (const Row row : own) parts.within[row] = (values[row] - origin) - shift;
    parts.between[subject] = origin + shift;
  }
  const auto [lowest, highest] = std::ranges::minmax(values);
  const auto [lowest_mean, highest_mean] = std::ranges::minmax(parts.between);
  if (highest_mean - lowest_mean <= 1e-9 * (highest - lowest)) std::ranges::fill(parts.between, 0);
  return parts;
}

}  // namespace dagboot
