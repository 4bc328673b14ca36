#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include <gmock/gmock.h>

#include "dagboot/learners/learners.hpp"
#include "learners/samples.hpp"
#include "scores/score_choice.hpp"

namespace dagboot::testing {
namespace {

// Each prior has a weight for each level of the child.
double plain_mixture(const Table& table, Node child, const std::vector<Node>& parents,
                     const std::vector<std::vector<double>>& priors) {
  std::map<std::vector<Level>, std::vector<double>> strata;
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    std::vector<Level> key(parents.size());
    std::ranges::transform(parents, key.begin(),
                           [&](Node node) { return table[node].codes()[row]; });
    ++strata.try_emplace(key, table[child].level_count()).first->second[table[child].codes()[row]];
  }
  std::vector<double> logarithms;
  for (const std::vector<double>& prior : priors) {
    const double weight = std::accumulate(prior.begin(), prior.end(), 0.0);
    double sum = 0;
    for (const auto& [key, cells] : strata) {
      for (std::size_t level = 0; level < cells.size(); ++level) {
        sum += std::lgamma(prior[level] + cells[level]) - std::lgamma(prior[level]);
      }
      sum += std::lgamma(weight) - std::lgamma(std::accumulate(cells.begin(), cells.end(), weight));
    }
    logarithms.push_back(sum);
  }
  const double largest = std::ranges::max(logarithms);
  double sum = 0;
  for (const double logarithm : logarithms) sum += std::exp(logarithm - largest);
  return largest + std::log(sum / static_cast<double>(priors.size()));
}

double plain_adaptive(const Table& table, Node child, const std::vector<Node>& parents) {
  const std::size_t levels = table[child].level_count();
  std::vector<std::vector<double>> priors;
  for (const double weight : {0.25, 1.0, 4.0, 16.0, 64.0}) {
    priors.emplace_back(levels, weight / static_cast<double>(levels));
  }
  return plain_mixture(table, child, parents, priors) -
         static_cast<double>(parents.size()) * std::log(static_cast<double>(table.column_count()));
}

TEST(AdaptiveScore, CanLeanTowardsTheSharesOfTheLevels) {
  std::vector<Column> columns = chained_table(320, {3, 40, 2}).columns();
  std::vector<Level> one_in_eight(320);
  for (std::size_t row = 0; row < 320; row += 8) one_in_eight[row] = 1;
  columns.push_back(Column::categorical("rare", {"no", "yes"}, one_in_eight));
  const Sample sample{Table(columns)};
  std::vector<std::vector<double>> priors;
  for (const auto& [weight, leaning] :
       {std::pair(0.25, 0.0), {1, 0}, {4, 0}, {10, 0.85}, {30, 0.92}, {100, 0.96}}) {
    const double of_yes = weight * (leaning / 8 + (1 - leaning) / 2);
    priors.push_back({weight - of_yes, of_yes});
  }
  const auto score = adaptive_score(sample, 2, PriorShares::leaning);
  const auto plain = [&](const std::vector<Node>& parents) {
    return plain_mixture(sample.table(), 3, parents, priors);
  };
  const FamilyGains family =
      score->family_scorer(3)->gains(std::vector<Node>{0}, std::vector<Node>{1, 2});
  EXPECT_NEAR(family.score, plain({0}) - 2, 1e-5);
  EXPECT_NEAR(family.additions[0], plain({0, 1}) - plain({0}) - 2, 1e-5);
  EXPECT_NEAR(family.additions[1], plain({0, 2}) - plain({0}) - 2, 1e-5);
  EXPECT_NEAR(family.removals[0], plain({}) - plain({0}) + 2, 1e-5);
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
