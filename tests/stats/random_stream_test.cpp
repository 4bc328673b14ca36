#include "random_stream.hpp"

#include <numeric>

#include <gtest/gtest.h>

#include "simd/philox.hpp"

namespace dagboot {
namespace {

TEST(RandomStream, EveryPartOfTheKeyMatters) {
  const auto first = RandomStream(1, 2, Purpose::resample).bits();
  EXPECT_EQ(first, RandomStream(1, 2, Purpose::resample).bits());
  EXPECT_NE(first, RandomStream(2, 2, Purpose::resample).bits());
  EXPECT_NE(first, RandomStream(1, 3, Purpose::resample).bits());
  EXPECT_NE(first, RandomStream(1, 2, Purpose::learner).bits());
}

TEST(RandomStream, EveryInstructionSetDrawsTheWordsOfThePortableLibrary) {
  RandomStream random(1, 0, Purpose::sample);
  for (int round = 0; round < 20; ++round) {
    const PhiloxKey key{random.bits(), random.bits()};
    const std::uint64_t first = random.bits();
    PhiloxWords portable{};
    draw_philox_blocks(key, first, ~first, InstructionSet::portable, portable);
    for (const InstructionSet set : available_instruction_sets()) {
      PhiloxWords words{};
      draw_philox_blocks(key, first, ~first, set, words);
      EXPECT_EQ(words, portable) << name_of(set);
    }
  }
}

TEST(RandomStream, ShufflesAsFisherAndYatesDo) {
  for (const std::size_t size : {0, 1, 2, 33, 34, 100}) {
    std::vector<int> plain(size);
    std::iota(plain.begin(), plain.end(), 0);
    std::vector<int> shuffled = plain;
    RandomStream(1, 0, Purpose::shuffle).shuffle(shuffled);
    RandomStream random(1, 0, Purpose::shuffle);
    for (std::size_t left = size; left > 1; --left)
      std::swap(plain[left - 1], plain[random.below(left)]);
    EXPECT_EQ(shuffled, plain);
  }
}

TEST(RandomStream, NormalHasTheRightMoments) {
  RandomStream random(1, 0, Purpose::sample);
  constexpr int draws = 100'000;
  double sum = 0;
  double squares = 0;
  double fourth_powers = 0;
  for (int draw = 0; draw < draws; ++draw) {
    const double value = random.normal();
    sum += value;
    squares += value * value;
    fourth_powers += value * value * value * value;
  }
  EXPECT_NEAR(sum / draws, 0, 0.015);
  EXPECT_NEAR(squares / draws, 1, 0.02);
  EXPECT_NEAR(fourth_powers / draws, 3, 0.15);
}

}  // namespace
}  // namespace dagboot
