#include "network/model/logistic_table.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace dagboot {

void LogisticTable::probabilities(const TableView& data, std::size_t row,
                                  std::span<double> by_level) const {
  const std::size_t stride = terms.size() + 1;
  for (std::size_t level = 0; level < level_count; ++level) {
    by_level[level] = weights[level * stride];
  }
  for (std::size_t term = 0; term < terms.size(); ++term) {
    const double value = std::clamp(terms[term].value(data, row), -1e12, 1e12);
    for (std::size_t level = 0; level < level_count; ++level) {
      by_level[level] += weights[level * stride + term + 1] * value;
    }
  }
  const double largest = std::ranges::max(by_level);
  double total = 0;
  for (double& score : by_level) total += score = std::exp(score - largest);
  for (double& odds : by_level) odds /= total;
}

Level draw_level(std::span<const double> weights, RandomStream& random) {
  const double draw = random.uniform() * std::accumulate(weights.begin(), weights.end(), 0.0);
  Level level = 0;
  double sum = 0;
  for (const double weight : weights.first(weights.size() - 1)) {
    sum += weight;
    level += draw >= sum ? 1 : 0;
  }
  return level;
}

}  // namespace dagboot
