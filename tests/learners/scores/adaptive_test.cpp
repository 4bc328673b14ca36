#include <algorithm>
#include <cmath>
#include <map>

#include <gmock/gmock.h>

#include "dagboot/learners/learners.hpp"
#include "learners/samples.hpp"
#include "scores/scores.hpp"

namespace dagboot::testing {
namespace {

double plain_adaptive(const Table& table, Node child, const std::vector<Node>& parents) {
  std::map<std::vector<Level>, std::vector<double>> strata;
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    std::vector<Level> key(parents.size());
    std::ranges::transform(parents, key.begin(),
                           [&](Node node) { return table[node].codes()[row]; });
    ++strata.try_emplace(key, table[child].level_count()).first->second[table[child].codes()[row]];
  }
  std::vector<double> logarithms;
  for (const double weight : {0.25, 1.0, 4.0, 16.0, 64.0}) {
    double sum = 0;
    for (const auto& [key, cells] : strata) {
      const double share = weight / static_cast<double>(cells.size());
      double size = 0;
      for (const double count : cells) {
        sum += std::lgamma(share + count) - std::lgamma(share);
        size += count;
      }
      sum += std::lgamma(weight) - std::lgamma(weight + size);
    }
    logarithms.push_back(sum);
  }
  const double largest = std::ranges::max(logarithms);
  double mean = 0;
  for (const double logarithm : logarithms) mean += std::exp(logarithm - largest) / 5;
  return largest + std::log(mean) -
         static_cast<double>(parents.size()) * std::log(static_cast<double>(table.column_count()));
}

TEST(AdaptiveScore, IsItsFormula) {
  // The longer table has counts beyond the tables of ln Γ.
  for (const std::size_t rows : {60, 40'000}) {
    const Table table = chained_table(rows, {2, 3, 2, 300, 4});
    const Sample sample(table);
    const auto score = ScoreChoice(Spec("learner", "boss:score=adaptive")).make(sample);
    const std::pair<Node, std::vector<Node>> families[] = {
        {0, {}}, {2, {0, 1}}, {3, {1}}, {4, {2, 3}}};
    for (const auto& [child, parents] : families) {
      EXPECT_NEAR(score->of(child, parents), plain_adaptive(table, child, parents), 1e-4);
    }
  }
}

TEST(AdaptiveScore, IsRefusedByGes) {
  EXPECT_THAT([] { make_learner("ges:score=adaptive"); },
              ::testing::ThrowsMessage<InputError>(::testing::HasSubstr("use the learner boss")));
}

}  // namespace
}  // namespace dagboot::testing
