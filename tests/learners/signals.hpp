#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <set>
#include <string>
#include <vector>

#include "dagboot/engine/bootstrap.hpp"
#include "dagboot/learners/learners.hpp"
#include "random_stream.hpp"

namespace dagboot::testing {

using Signal = std::vector<double>;

/// Draws standard normal signals that follow one another.
class Signals {
 public:
  Signals(std::size_t rows, std::uint64_t seed) : rows_(rows), random_(seed, 0, Purpose::sample) {}

  Signal fresh() { return following(Signal(rows_), 0); }

  Signal following(Signal signal, double correlation) {
    for (double& value : signal) {
      value = correlation * value + std::sqrt(1 - correlation * correlation) * random_.normal();
    }
    return signal;
  }

 private:
  std::size_t rows_;
  RandomStream random_;
};

inline Signal mapped(Signal signal, const std::function<double(double)>& map) {
  std::ranges::transform(signal, signal.begin(), map);
  return signal;
}

/// The number of `cuts` below each value.
inline Signal steps(const Signal& signal, const std::vector<double>& cuts) {
  return mapped(signal, [&](double value) {
    return static_cast<double>(std::ranges::lower_bound(cuts, value) - cuts.begin());
  });
}

inline Column labels(const std::string& name, const Signal& codes) {
  std::vector<std::string> names(static_cast<std::size_t>(std::ranges::max(codes)) + 1);
  for (std::size_t level = 0; level < names.size(); ++level) names[level] = std::to_string(level);
  return Column::categorical(name, names, {codes.begin(), codes.end()});
}

/// As the reader gives whole numbers: with their ascending order.
inline Column numerals(const Column& column) {
  std::vector<Level> order(column.level_count());
  std::iota(order.begin(), order.end(), 0);
  return column.with_order(order);
}

/// The edges that `boss:score=auto` draws, such as "a-b" with the names ascending.
inline std::set<std::string> auto_edges(const Table& table) {
  std::set<std::string> edges;
  for (const Arc arc : learn(table, *make_learner("boss:score=auto,restarts=5")).dag.arcs()) {
    const auto [low, high] = std::minmax(table[arc.from].name(), table[arc.to].name());
    edges.insert((low + "-").append(high));
  }
  return edges;
}

}  // namespace dagboot::testing
