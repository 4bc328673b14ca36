#include "curves/inverse_factor.hpp"

#include <algorithm>
#include <utility>

// Highway compiles this file once per instruction set, each time in a namespace of its own.
// clang-format off
#include "highway_targets.hpp"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "curves/inverse_factor.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace dagboot::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// sum = scale × Σ weights[i] × line i of a triangle, whose lines end at the diagonal or start
// there. Every instruction set skips the same zeros and adds in the same order.
template <bool ends_at_diagonal>
void combine_lines(const double* lines, std::size_t stride, std::span<const double> weights,
                   double scale, double* sum) {
  constexpr std::size_t step = InverseFactor::step;
  const hn::CappedTag<double, step> tag;
  for (std::size_t place = 0; place < weights.size(); place += hn::Lanes(tag)) {
    const auto term = [&](std::size_t i) HWY_ATTR {
      return hn::Mul(hn::Set(tag, weights[i]), hn::LoadU(tag, lines + i * stride + place));
    };
    const std::size_t corner = place / step * step;
    const std::size_t end =
        ends_at_diagonal ? weights.size() : std::min(weights.size(), corner + step);
    std::size_t i = ends_at_diagonal ? corner : 0;
    auto total = hn::Zero(tag);
    for (; i + 2 <= end; i += 2) total = hn::Add(total, hn::Add(term(i), term(i + 1)));
    if (i < end) total = hn::Add(total, term(i));
    hn::StoreU(hn::Mul(total, hn::Set(tag, scale)), tag, sum + place);
  }
}

}  // namespace dagboot::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dagboot {

void InverseFactor::widen(std::size_t capacity) {
  for (Numbers* lines : {&rows_, &columns_}) {
    Numbers wider(capacity * capacity);
    for (std::size_t i = 0; i < capacity_; ++i)
      std::copy_n(&(*lines)[i * capacity_], capacity_, &wider[i * capacity]);
    *lines = std::move(wider);
  }
  capacity_ = capacity;
}

void InverseFactor::multiply(std::span<const double> numbers, double* product) const {
  static const auto chosen = DAGBOOT_COMPILED_FOR(instruction_set_in_use(), combine_lines<false>);
  chosen(columns_.data(), capacity_, numbers, 1, product);
}

void InverseFactor::set_next_row(std::span<const double> entries, double inverse_pivot) {
  static const auto chosen = DAGBOOT_COMPILED_FOR(instruction_set_in_use(), combine_lines<true>);
  const std::size_t place = entries.size();
  double* own = &rows_[place * capacity_];
  chosen(rows_.data(), capacity_, entries, -inverse_pivot, own);
  own[place] = inverse_pivot;
  for (std::size_t j = 0; j <= place; ++j) columns_[j * capacity_ + place] = own[j];
}

}  // namespace dagboot
#endif
