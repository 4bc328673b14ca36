#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "dagboot/engine/table.hpp"
#include "random_stream.hpp"

namespace dagboot::testing {

inline Column coded_column(const std::string& name, std::size_t levels, std::vector<Level> codes) {
  std::vector<std::string> names(levels);
  for (std::size_t level = 0; level < levels; ++level) names[level] = std::to_string(level);
  return Column::categorical(name, names, std::move(codes));
}

/// What `cell(row)` returns for each row.
template <class Function>
auto tabulate(std::size_t rows, const Function& cell) {
  std::vector<decltype(cell(rows))> cells(rows);
  for (std::size_t row = 0; row < rows; ++row) cells[row] = cell(row);
  return cells;
}

inline Column uniform_column(const std::string& name, std::size_t levels, std::size_t rows,
                             RandomStream& random) {
  return coded_column(name, levels,
                      tabulate(rows, [&](std::size_t) { return Level(random.below(levels)); }));
}

inline Column normal_column(const std::string& name, std::size_t rows, RandomStream& random) {
  return Column::continuous(name, tabulate(rows, [&](std::size_t) { return random.normal(); }));
}

/// For the graph "A>C B>C". A is a coin and B standard normal. C is 2 B + N(0, 1) where A is 0, and
/// 5 − B + N(0, 1/4) where it is 1. B and C are then given in the unit and from the origin.
inline Table switching_regression(std::size_t rows, std::uint64_t seed, double unit = 1,
                                  double origin = 0) {
  RandomStream random(seed, 0, Purpose::sample);
  const Column a = uniform_column("A", 2, rows, random);
  std::vector<double> b(rows);
  std::vector<double> c(rows);
  for (std::size_t row = 0; row < rows; ++row) {
    const double x = random.normal();
    const double noise = random.normal();
    b[row] = origin + unit * x;
    c[row] = origin + unit * (a.codes()[row] == 0 ? 2 * x + noise : 5 - x + noise / 2);
  }
  return Table({a, Column::continuous("B", b), Column::continuous("C", c)});
}

struct SampleMoments {
  double mean = 0;
  double deviation = 0;
};

inline SampleMoments sample_moments(std::span<const double> values) {
  double sum = 0;
  double squares = 0;
  for (const double value : values) {
    sum += value;
    squares += value * value;
  }
  const auto count = static_cast<double>(values.size());
  return {sum / count, std::sqrt(squares / count - sum * sum / count / count)};
}

/// Standard normal if the table has the distribution of `switching_regression`.
inline std::vector<double> switching_noise(const Table& table, double unit = 1, double origin = 0) {
  return tabulate(table.row_count(), [&](std::size_t row) {
    const double b = (table[1].values()[row] - origin) / unit;
    const double c = (table[2].values()[row] - origin) / unit;
    return table[0].codes()[row] == 0 ? c - 2 * b : 2 * (c - 5 + b);
  });
}

}  // namespace dagboot::testing
