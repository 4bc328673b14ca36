#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>
#include <string>
#include <vector>

#include "dagboot/engine/dataset.hpp"
#include "random_stream.hpp"

namespace dagboot::testing {

enum class Kind { normal, skewed, mostly_zero, rating, yes_no, label };

inline const std::vector<Kind> every_kind{Kind::normal, Kind::yes_no, Kind::skewed,
                                          Kind::label,  Kind::rating, Kind::mostly_zero};

/// A chain of columns, named A, B, C and so on, in which each depends on the one before alone.
struct Simulation {
  std::size_t rows = 600;
  /// About that of two neighbours; 0 for unrelated columns.
  double correlation = 0;
  /// The share of cells that are gaps.
  double gaps = 0;
  /// Whether every second row has all the gaps, which then often coincide.
  bool gaps_coincide = false;
  /// Each has a stretch of the rows; 0 for independent rows.
  std::size_t subjects = 0;
  /// The share of each column's noise that is the same in all rows of a subject.
  double subject_share = 0.8;
  /// The correlation of the remaining noise from one row of a subject to the next.
  double carry_over = 0;
  std::uint64_t seed = 1;
};

struct SimulatedCell {
  /// A value or a code.
  double shown;
  /// What it passes on to the next column: a function of `shown`, about standardised.
  double effect;
};

inline SimulatedCell simulated_cell(Kind kind, double normal) {
  switch (kind) {
    case Kind::skewed:
      return {std::exp(normal), normal};
    case Kind::mostly_zero:
      return normal < 0.5 ? SimulatedCell{0, -0.6} : SimulatedCell{std::exp(normal), normal + 0.2};
    case Kind::rating: {
      const double rating = std::clamp(std::round(1.5 * normal), -3.0, 3.0);
      return {rating + 3, rating / 1.5};
    }
    case Kind::yes_no:
      return normal < 0.25 ? SimulatedCell{0, -0.8} : SimulatedCell{1, 1.2};
    case Kind::label: {
      const double quarter = std::clamp(std::floor(normal / 0.7) + 2, 0.0, 3.0);
      return {std::fmod(quarter + 2, 4), (quarter - 1.5) / 1.1};
    }
    default:
      return {normal, normal};
  }
}

/// NaN stands for a gap.
inline Column simulated_column(const std::string& name, Kind kind, std::vector<double> cells) {
  if (kind < Kind::rating) return Column::continuous(name, std::move(cells));
  std::vector<std::string> levels{"a", "b", "c", "d", "e", "f", "g"};
  if (kind != Kind::rating) levels.resize(kind == Kind::label ? 4 : 2);
  std::vector<Level> codes(cells.size());
  std::ranges::transform(cells, codes.begin(), [](double cell) {
    return std::isnan(cell) ? gap_level : static_cast<Level>(cell);
  });
  const Column column = Column::categorical(name, levels, codes);
  return kind == Kind::rating ? column.with_order({0, 1, 2, 3, 4, 5, 6}) : column;
}

inline std::vector<double> simulated_noise(const Simulation& simulation,
                                           const std::vector<std::uint32_t>& clusters,
                                           RandomStream& random) {
  const auto blend = [](double first, double weight, double second) {
    return weight * first + std::sqrt(1 - weight * weight) * second;
  };
  std::vector<double> noise(simulation.rows);
  double of_subject = 0;
  double of_row = 0;
  for (std::size_t row = 0; row < noise.size(); ++row) {
    const bool starts = row == 0 || clusters.empty() || clusters[row] != clusters[row - 1];
    if (starts) of_subject = random.normal();
    of_row = blend(of_row, starts ? 0 : simulation.carry_over, random.normal());
    noise[row] = blend(of_subject, std::sqrt(simulation.subject_share), of_row);
  }
  return noise;
}

/// Simulations that differ only in their gaps agree on the other cells.
inline Dataset simulate(const std::vector<Kind>& kinds, const Simulation& simulation) {
  RandomStream random(simulation.seed, 0, Purpose::sample);
  Dataset data;
  for (std::size_t row = 0; simulation.subjects > 0 && row < simulation.rows; ++row) {
    data.clusters.push_back(row * simulation.subjects / simulation.rows);
  }
  std::vector<Column> columns;
  std::vector<double> effects(simulation.rows);
  for (const Kind kind : kinds) {
    const double slope = columns.empty() ? 0 : simulation.correlation;
    std::vector<double> cells = simulated_noise(simulation, data.clusters, random);
    for (std::size_t row = 0; row < cells.size(); ++row) {
      const SimulatedCell cell =
          simulated_cell(kind, slope * effects[row] + std::sqrt(1 - slope * slope) * cells[row]);
      const double proneness = simulation.gaps_coincide ? 2.0 * (row % 2) : 1;
      cells[row] = random.uniform() < simulation.gaps * proneness ? NAN : cell.shown;
      effects[row] = cell.effect;
    }
    columns.push_back(simulated_column({static_cast<char>('A' + columns.size())}, kind, cells));
  }
  data.table = Table(columns);
  return data;
}

}  // namespace dagboot::testing
