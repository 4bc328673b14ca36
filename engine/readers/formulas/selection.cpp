#include "formulas/selection.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace dagboot {
namespace {

// The first of many parts explains little, so the search goes on while a part has this χ². The last
// part of a formula explains all that is left, so the parts end with the last that has the second.
constexpr double least_gain_to_go_on = 4;
constexpr double least_gain_to_end = 15;
// What the coarsest rounding leaves, and how much a gap that is read as the mean may add.
constexpr double most_left_by_rounding = 0.2;
constexpr double most_left_per_gap = 1.5;
// Of copies, the first is the part.
constexpr double least_lead = 1.0001;
// Below this, what is left of a column is the error of the arithmetic.
constexpr double least_length_left = 1e-11;

double dot_of(const std::vector<double>& first, const std::vector<double>& second) {
  return std::transform_reduce(first.begin(), first.end(), second.begin(), 0.0);
}

}  // namespace

Direction::Direction(const NumberColumn& source, Scale scale, const NumberTable& table)
    : column(&source) {
  values.reserve(table.sample.size());
  double count = 0;
  double mean = 0;
  for (const Row row : table.sample) {
    values.push_back(scale.of(source.at(row)));
    if (std::isfinite(values.back())) mean += (values.back() - mean) / ++count;
  }
  share_of_gaps = 1 - count / static_cast<double>(values.size());
  for (double& value : values) value = std::isfinite(value) ? value - mean : 0;
  const double length = std::sqrt(dot_of(values, values));
  if (!std::isnormal(length)) values.clear();
  for (double& value : values) value /= length;
}

PartSelection::PartSelection(std::span<const NumberColumn> columns, Scale scale,
                             const NumberTable& table)
    : scale_(scale) {
  for (const NumberColumn& column : columns) {
    Direction direction(column, scale, table);
    if (!direction.values.empty()) directions_.push_back(std::move(direction));
  }
  correlations_.assign(directions_.size(), std::vector<double>(directions_.size()));
  for (std::size_t j = 0; j < directions_.size(); ++j) {
    for (std::size_t k = 0; k <= j; ++k)
      correlations_[j][k] = correlations_[k][j] =
          dot_of(directions_[j].values, directions_[k].values);
  }
}

std::vector<double> PartSelection::correlations_of(const Direction& target) const {
  std::vector<double> correlations;
  for (std::size_t j = 0; j < directions_.size(); ++j) {
    if (&directions_[j] == &target) return correlations_[j];
  }
  correlations.reserve(directions_.size());
  for (const Direction& direction : directions_)
    correlations.push_back(dot_of(direction.values, target.values));
  return correlations;
}

// Forward selection, by a Cholesky factor that grows by a row for each part.
std::vector<FormulaTerm> PartSelection::parts_of(const Direction& target,
                                                 std::vector<double> correlations,
                                                 const std::vector<bool>& is_barred,
                                                 std::size_t most) const {
  const std::size_t count = directions_.size();
  const auto rows = static_cast<double>(target.values.size());
  std::vector<double> lengths(count);
  for (std::size_t j = 0; j < count; ++j) lengths[j] = is_barred[j] ? 0 : 1;
  const auto gain_of = [&](std::size_t j) {
    return lengths[j] > least_length_left ? correlations[j] * correlations[j] / lengths[j] : 0;
  };
  std::vector<std::vector<double>> factor;
  std::vector<FormulaTerm> parts;
  std::size_t needed = 0;
  double left = 1;
  double gaps = target.share_of_gaps;
  while (count > 0 && parts.size() < most && left > least_length_left) {
    std::size_t best = 0;
    for (std::size_t j = 1; j < count; ++j)
      best = gain_of(j) > least_lead * gain_of(best) ? j : best;
    const double gain = gain_of(best);
    const double chi_square = rows * gain / std::max(left - gain, least_length_left);
    if (chi_square < least_gain_to_go_on) break;
    left -= gain;
    gaps += directions_[best].share_of_gaps;
    parts.push_back({directions_[best].column});
    if (chi_square >= least_gain_to_end && left <= most_left_by_rounding + most_left_per_gap * gaps)
      needed = parts.size();

    std::vector<double> row = correlations_[best];
    for (const std::vector<double>& earlier : factor) {
      for (std::size_t j = 0; j < count; ++j) row[j] -= earlier[best] * earlier[j];
    }
    const double length = std::sqrt(lengths[best]);
    const double explained = correlations[best] / length;
    for (std::size_t j = 0; j < count; ++j) {
      row[j] /= length;
      correlations[j] -= explained * row[j];
      lengths[j] -= row[j] * row[j];
    }
    lengths[best] = 0;
    factor.push_back(std::move(row));
  }
  parts.resize(needed);
  return parts;
}

}  // namespace dagboot
