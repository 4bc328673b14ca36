// Each product has a cache line of running sums, which vectors of any width hold in turn, and they
// are added up in one order. So every instruction set rounds alike.

#include "table/cross_products.hpp"

#include <algorithm>
#include <array>

// Highway compiles this file once per instruction set, each time in a namespace of its own.
// clang-format off
#include "highway_targets.hpp"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "table/cross_products.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace dagboot::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// Twelve sums and their factors fill the sixteen registers of AVX2.
constexpr std::size_t tile_height = 3;
constexpr std::size_t tile_width = 4;
// So much of each column of a tile stays in the first-level cache.
constexpr std::size_t bytes_per_chunk = 4096;

template <class Number, std::size_t size>
HWY_INLINE Number add_up(const Number (&sums)[size]) {
  std::array<Number, 4> quarters{sums[0], sums[1], sums[2], sums[3]};
  for (std::size_t lane = 4; lane < size; lane += 4) {
    for (std::size_t k = 0; k < 4; ++k) quarters[k] += sums[lane + k];
  }
  return (quarters[0] + quarters[2]) + (quarters[1] + quarters[3]);
}

// Adds the products over the rows `begin` … `end` − 1. It reads `tile_width` right columns, of
// which the first `width` count.
template <std::size_t height, class Number>
HWY_INLINE void add_tile(const Number* const* left, const Number* const* right, std::size_t width,
                         std::size_t begin, std::size_t end, double* products, std::size_t stride) {
  constexpr std::size_t step = 64 / sizeof(Number);
  const hn::CappedTag<Number, step> tag;
  const std::size_t whole = end - (end - begin) % step;
  alignas(64) Number sums[height * tile_width][step];
  for (std::size_t lane = 0; lane < step; lane += hn::Lanes(tag)) {
    hn::Vec<decltype(tag)> running[height * tile_width];
    for (auto& sum : running) sum = hn::Zero(tag);
    for (std::size_t row = begin + lane; row < whole; row += step) {
#pragma GCC unroll 12
      for (std::size_t cell = 0; cell < height * tile_width; ++cell) {
        running[cell] =
            hn::Add(running[cell], hn::Mul(hn::LoadU(tag, left[cell / tile_width] + row),
                                           hn::LoadU(tag, right[cell % tile_width] + row)));
      }
    }
    for (std::size_t cell = 0; cell < height * tile_width; ++cell)
      hn::Store(running[cell], tag, &sums[cell][lane]);
  }
  for (std::size_t i = 0; i < height; ++i) {
    for (std::size_t j = 0; j < width; ++j) {
      Number sum = add_up(sums[i * tile_width + j]);
      for (std::size_t row = whole; row < end; ++row) sum += left[i][row] * right[j][row];
      products[i * stride + j] += sum;
    }
  }
}

static void narrow_numbers(std::span<const double> numbers, float* floats) {
  std::size_t row = 0;
  for (; row < numbers.size(); ++row) floats[row] = static_cast<float>(numbers[row]);
  for (; row % floats_per_step != 0; ++row) floats[row] = 0;
}

// Left column i needs only the first `reach` + i right columns.
template <class Number>
Numbers products_of(ColumnStarts<Number> left, ColumnStarts<Number> right, std::size_t rows,
                    std::size_t reach) {
  Numbers products(left.size() * right.size());
  constexpr std::size_t chunk = bytes_per_chunk / sizeof(Number);
  for (std::size_t begin = 0; begin < rows; begin += chunk) {
    const std::size_t end = std::min(rows, begin + chunk);
    for (std::size_t i = 0; i < left.size(); i += tile_height) {
      const std::size_t height = std::min(tile_height, left.size() - i);
      const std::size_t needed = std::min(right.size(), reach + i + height - 1);
      for (std::size_t j = 0; j < needed; j += tile_width) {
        const std::size_t width = std::min(tile_width, needed - j);
        std::array<const Number*, tile_width> tile{};
        for (std::size_t k = 0; k < tile_width; ++k) tile[k] = right[j + std::min(k, width - 1)];
        double* corner = &products[i * right.size() + j];
        if (height == 1)
          add_tile<1>(&left[i], tile.data(), width, begin, end, corner, right.size());
        if (height == 2)
          add_tile<2>(&left[i], tile.data(), width, begin, end, corner, right.size());
        if (height == 3)
          add_tile<3>(&left[i], tile.data(), width, begin, end, corner, right.size());
      }
    }
  }
  return products;
}

}  // namespace dagboot::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dagboot {

namespace {

template <class Number>
Numbers chosen_products(ColumnStarts<Number> left, ColumnStarts<Number> right, std::size_t rows,
                        std::size_t reach) {
  static const auto chosen = DAGBOOT_COMPILED_FOR(instruction_set_in_use(), products_of<Number>);
  return chosen(left, right, rows, reach);
}

}  // namespace

void write_floats(std::span<const double> numbers, float* floats) {
  static const auto chosen = DAGBOOT_COMPILED_FOR(instruction_set_in_use(), narrow_numbers);
  chosen(numbers, floats);
}

Numbers cross_products(ColumnStarts<float> left, ColumnStarts<float> right, std::size_t rows) {
  return chosen_products(left, right, rows, right.size());
}

Numbers lower_products(ColumnStarts<float> columns, std::size_t rows, std::size_t first) {
  return chosen_products(columns.subspan(first), columns, rows, first + 1);
}

Numbers lower_products(ColumnStarts<double> columns, std::size_t rows) {
  return chosen_products(columns, columns, rows, 1);
}

}  // namespace dagboot
#endif
