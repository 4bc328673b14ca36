#include <algorithm>
#include <cmath>
#include <functional>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "finders/finder.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

// A mass at one value has a sixth of the rows, and three times those of the next value, which no
// rounding of a bell gives.
constexpr std::size_t fewest_rows_of_a_mass = 10;
constexpr std::size_t most_rows_per_mass_row = 6;
constexpr std::size_t least_lead_of_a_mass = 3;
// Fewer cells show no shape.
constexpr double fewest_cells_of_a_shape = 20;
// The usual bound of a highly skewed law. In few rows it must also be five standard errors.
constexpr double least_skewness = 1;
constexpr double skewness_sigmas = 5;
// Where one row has this share of the third moment, the word for it is an outlier.
constexpr double share_of_one_row = 0.8;
// A normal column has such a row once in 400 billion.
constexpr double outlier_sigmas = 7;

// Coarse rounding makes several values frequent, not one.
bool has_mass_at_one_value(const CheckedColumn& column) {
  if (column.distinct() < 3) return false;
  std::vector<std::uint32_t> sizes = column.sizes;
  std::ranges::sort(sizes, std::greater<>());
  return sizes[0] >= fewest_rows_of_a_mass && most_rows_per_mass_row * sizes[0] >= column.filled &&
         sizes[0] >= least_lead_of_a_mass * sizes[1];
}

// Null if the values could be bell-shaped.
const char* shape_fault(std::span<const double> values) {
  double count = 0;
  double sum = 0;
  for (const double value : values) {
    count += std::isnan(value) ? 0 : 1;
    sum += std::isnan(value) ? 0 : value;
  }
  if (count < fewest_cells_of_a_shape) return nullptr;
  const double mean = sum / count;
  double squares = 0;
  double cubes = 0;
  double furthest = 0;
  for (const double value : values) {
    const double step = std::isnan(value) ? 0 : value - mean;
    squares += step * step;
    cubes += step * step * step;
    furthest = std::max(furthest, std::abs(step));
  }
  // Against the spread of the other rows, or an outlier would hide itself.
  const double spread_of_rest = std::sqrt(std::max(squares - furthest * furthest, 0.0) / count);
  const double skewness = std::abs(cubes / count) / std::pow(squares / count, 1.5);
  const bool is_skewed =
      skewness > std::max(least_skewness, skewness_sigmas * std::sqrt(6 / count));
  const bool is_one_rows_doing = std::pow(furthest, 3) > share_of_one_row * std::abs(cubes);
  if (is_skewed && !is_one_rows_doing) return "skew";
  return furthest > outlier_sigmas * spread_of_rest ? "outliers" : nullptr;
}

}  // namespace

std::vector<Finding> find_non_gaussian_columns(const CheckInput& input) {
  const Excerpt& data = input.excerpt;
  // A single row can be an outlier, so this one reads them all.
  const Table& whole = input.whole.table;
  std::vector<std::string> names;
  std::vector<std::string> faults;
  for (const CheckedColumn& column : data.columns) {
    if (column.column.is_categorical()) continue;
    const char* const fault =
        has_mass_at_one_value(column)
            ? "many equal values"
            : shape_fault(whole[whole.find(column.name()).value_or(0)].values());
    if (fault == nullptr) continue;
    names.push_back(column.name());
    if (std::ranges::count(faults, fault) == 0) faults.emplace_back(fault);
  }
  if (names.empty()) return {};
  return {{names,
           fmt::format(
               "{} {} far from bell-shaped ({}), and a Gaussian score or test can then draw the "
               "same false edge in every replicate. `analyze()` uses a score that fits, "
               "score=rank.",
               excerpt_list(names, 4), names.size() == 1 ? "is" : "are", fmt::join(faults, ", ")),
           {advice_on_the_score()}}};
}

}  // namespace dagboot
