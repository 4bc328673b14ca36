#include <algorithm>
#include <cmath>
#include <functional>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "checks/kinds.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

// Coarse rounding makes several values frequent, not one.
bool has_mass_at_one_value(const CheckedColumn& column) {
  if (column.distinct() < 3) return false;
  std::vector<std::uint32_t> sizes = column.sizes;
  std::ranges::sort(sizes, std::greater<>());
  return sizes[0] >= 10 && 6 * sizes[0] >= column.filled && sizes[0] >= 3 * sizes[1];
}

// Null if the values could be bell-shaped.
const char* shape_fault(std::span<const double> values) {
  double count = 0;
  double sum = 0;
  for (const double value : values) {
    count += std::isnan(value) ? 0 : 1;
    sum += std::isnan(value) ? 0 : value;
  }
  if (count < 20) return nullptr;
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
  const bool is_skewed = skewness > std::max(1.0, 5 * std::sqrt(6 / count));
  const bool is_one_rows_doing = std::pow(furthest, 3) > 0.8 * std::abs(cubes);
  if (is_skewed && !is_one_rows_doing) return "skew";
  return furthest > 7 * spread_of_rest ? "outliers" : nullptr;
}

}  // namespace

std::vector<Check> check_not_gaussian(const Excerpt& data, const Table& whole) {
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
  return {{"not_gaussian", names,
           fmt::format(
               "{} {} far from bell-shaped ({}), and a Gaussian score or test can then draw the "
               "same false edge in every replicate. `analyze()` uses a score that fits, "
               "score=rank.",
               excerpt_list(names, 4), names.size() == 1 ? "is" : "are", fmt::join(faults, ", "))}};
}

}  // namespace dagboot
