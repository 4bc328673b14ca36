// `dot`, `standardise` and `tail_weight`. Each adds in eight running sums, which the compiler keeps
// in vectors of any width, so every instruction set rounds alike.

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "table/numbers.hpp"

// Highway compiles this file once per instruction set, each time in a namespace of its own.
// clang-format off
#include "highway_targets.hpp"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "table/sums.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace dagboot::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

constexpr std::size_t running_sums = 8;
using SumTag = hn::CappedTag<double, running_sums>;

// Folds `step(running, first row)` over whole groups of rows, and returns the running results.
template <class Step>
HWY_INLINE std::array<double, running_sums> fold_rows(std::size_t rows, double start,
                                                      const Step& step) {
  constexpr std::size_t lanes = hn::MaxLanes(SumTag());
  hn::Vec<SumTag> running[running_sums / lanes];
  for (auto& own : running) own = hn::Set(SumTag(), start);
  for (std::size_t row = 0; row + running_sums <= rows; row += running_sums) {
    for (std::size_t part = 0; part < running_sums / lanes; ++part)
      running[part] = step(running[part], row + part * lanes);
  }
  std::array<double, running_sums> results{};
  for (std::size_t part = 0; part < running_sums / lanes; ++part)
    hn::StoreU(running[part], SumTag(), &results[part * lanes]);
  return results;
}

static double sum_of_products(std::span<const double> first, std::span<const double> second) {
  std::array sums = fold_rows(first.size(), 0, [&](auto sum, std::size_t row) HWY_ATTR {
    return hn::Add(sum,
                   hn::Mul(hn::LoadU(SumTag(), &first[row]), hn::LoadU(SumTag(), &second[row])));
  });
  for (std::size_t row = first.size() - first.size() % running_sums; row < first.size(); ++row)
    sums[0] += first[row] * second[row];
  return std::accumulate(sums.begin(), sums.end(), 0.0);
}

static double sum_of_fourth_powers(std::span<const double> numbers) {
  std::array sums = fold_rows(numbers.size(), 0, [&](auto sum, std::size_t row) HWY_ATTR {
    const auto own = hn::LoadU(SumTag(), &numbers[row]);
    return hn::Add(sum, hn::Mul(hn::Mul(own, own), hn::Mul(own, own)));
  });
  for (const double number : numbers.last(numbers.size() % running_sums))
    sums[0] += number * number * (number * number);
  return std::accumulate(sums.begin(), sums.end(), 0.0);
}

static Units standardise_numbers(std::span<double> numbers) {
  const std::span<const double> rest = numbers.last(numbers.size() % running_sums);
  const auto load = [&](std::size_t row) HWY_ATTR { return hn::LoadU(SumTag(), &numbers[row]); };
  double low = std::ranges::min(fold_rows(numbers.size(), numbers[0],
                                          [&](auto least, std::size_t row)
                                              HWY_ATTR { return hn::Min(least, load(row)); }));
  double high = std::ranges::max(fold_rows(numbers.size(), numbers[0],
                                           [&](auto most, std::size_t row)
                                               HWY_ATTR { return hn::Max(most, load(row)); }));
  for (const double number : rest) {
    low = std::min(low, number);
    high = std::max(high, number);
  }
  // A range of 1 comes first, so that no square overflows.
  const double half_range = high / 2 - low / 2;
  if (!std::isnormal(half_range)) {
    std::ranges::fill(numbers, 0);
    return {low, 0};
  }
  const double middle = low + half_range;
  const double shrink = 1 / half_range;
  for (double& number : numbers) number = (number - middle) * shrink;
  const auto rows = static_cast<double>(numbers.size());
  const std::array sums = fold_rows(numbers.size(), 0, [&](auto sum, std::size_t row) HWY_ATTR {
    return hn::Add(sum, load(row));
  });
  const double mean =
      std::accumulate(sums.begin(), sums.end(), std::accumulate(rest.begin(), rest.end(), 0.0)) /
      rows;
  for (double& number : numbers) number -= mean;
  const double scale = std::sqrt(rows / sum_of_products(numbers, numbers));
  for (double& number : numbers) number *= scale;
  return {middle + mean * half_range, half_range / scale};
}

}  // namespace dagboot::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dagboot {

double dot(std::span<const double> first, std::span<const double> second) {
  static const auto chosen = DAGBOOT_COMPILED_FOR(instruction_set_in_use(), sum_of_products);
  return chosen(first, second);
}

double tail_weight(std::span<const double> numbers) {
  static const auto chosen = DAGBOOT_COMPILED_FOR(instruction_set_in_use(), sum_of_fourth_powers);
  return std::sqrt(std::max(0.0, chosen(numbers) / static_cast<double>(numbers.size()) - 3));
}

Units take_off_units(std::span<double> numbers) {
  static const auto chosen = DAGBOOT_COMPILED_FOR(instruction_set_in_use(), standardise_numbers);
  return chosen(numbers);
}

bool standardise(std::span<double> numbers) {
  return !numbers.empty() && take_off_units(numbers).deviation > 0;
}

}  // namespace dagboot
#endif
