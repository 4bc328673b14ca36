#include "kernels/kernels.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include <gtest/gtest.h>

#include "random_stream.hpp"

namespace dagboot::testing {
namespace {

TEST(Kernels, TakeThePlainLogarithmsWithTheSameBits) {
  RandomStream random(1, 0, Purpose::sample);
  std::vector<double> numbers{1, 0.5, std::sqrt(0.5), 1 - 1e-15, 1 + 1e-15, 1e-300, 1e300};
  while (numbers.size() < 2001) numbers.push_back(std::exp(std::pow(random.normal(), 3)));
  std::vector<double> portable = numbers;
  available_kernels().back()->take_logarithms(portable);
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    ASSERT_DOUBLE_EQ(portable[i], std::log(numbers[i])) << numbers[i];
  }
  for (const Kernels* kernels : available_kernels()) {
    std::vector<double> logarithms = numbers;
    kernels->take_logarithms(logarithms);
    EXPECT_EQ(logarithms, portable) << kernels->name;
  }
}

TEST(Kernels, GiveThePlainDotProductsWithTheSameBits) {
  RandomStream random(3, 0, Purpose::sample);
  for (std::size_t size = 1; size < 20; ++size) {
    std::vector<double> cells(size * size);
    for (double& cell : cells) cell = random.normal();
    const std::span<const double> first(cells.data(), size);
    std::vector<const double*> vectors(size);
    for (std::size_t i = 0; i < size; ++i) vectors[i] = &cells[i * size];
    std::vector<double> portable(size);
    available_kernels().back()->dot_products(vectors, first, portable.data());
    for (std::size_t i = 0; i < size; ++i)
      ASSERT_NEAR(portable[i], std::inner_product(first.begin(), first.end(), vectors[i], 0.0),
                  1e-12);
    for (const Kernels* kernels : available_kernels()) {
      std::vector<double> products(size);
      kernels->dot_products(vectors, first, products.data());
      EXPECT_EQ(products, portable) << kernels->name;
    }
  }
}

TEST(Kernels, PlaceNumbersAsAStableSortDoes) {
  RandomStream random(4, 0, Purpose::sample);
  for (std::size_t size = 1; size < 40; ++size) {
    std::vector<double> numbers(40);
    for (double& number : numbers) number = std::round(3 * random.normal());
    std::vector<std::size_t> order(size);
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t i) { return -numbers[i]; });
    for (const Kernels* kernels : available_kernels()) {
      std::vector<std::int64_t> places(numbers.size());
      kernels->place_descending(std::span(numbers).first(size), places.data());
      for (std::size_t place = 0; place < size; ++place)
        ASSERT_EQ(places[order[place]], place) << kernels->name;
    }
  }
}

TEST(Kernels, FindTheFirstOfTheLargestNumbers) {
  RandomStream random(2, 0, Purpose::sample);
  for (std::size_t round = 0; round < 500; ++round) {
    std::vector<double> numbers(1 + round % 50, -std::numeric_limits<double>::infinity());
    for (std::size_t i = 0; i < round % 7; ++i) {
      numbers[random.below(numbers.size())] = std::round(random.normal());
    }
    const std::size_t expected = std::ranges::max_element(numbers) - numbers.begin();
    for (const Kernels* kernels : available_kernels()) {
      ASSERT_EQ(kernels->position_of_largest(numbers), expected) << kernels->name;
    }
  }
}

}  // namespace
}  // namespace dagboot::testing
