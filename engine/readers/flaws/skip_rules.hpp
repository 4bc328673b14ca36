#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "columns/draft.hpp"
#include "columns/fillers.hpp"

namespace dagboot {

/// The answers to a question after which others are not asked.
struct Gate {
  std::size_t column;
  /// Empty for a measurement, whose answer is then 0.
  std::vector<Level> levels;

  bool is_closed_at(const DraftColumn& own, std::size_t row) const {
    return own.is_categorical() ? std::ranges::count(levels, own.codes[row]) > 0
                                : own.values[row] == 0;
  }
};

/// Where all of the gates are closed, those questions hold their fillers.
struct SkipRule {
  std::vector<Gate> gates;
  /// Above 0, they are closed as long as their answers add up to at most so many points.
  std::size_t most_points = 0;
  std::vector<Filler> fillers = {};

  bool is_closed_at(const Draft& draft, std::size_t row) const {
    std::size_t points = 0;
    for (const Gate& gate : gates) {
      const DraftColumn& column = draft.columns[gate.column];
      if (most_points == 0 && !gate.is_closed_at(column, row)) return false;
      if (most_points > 0) points += column.codes[row];
    }
    return points <= most_points;
  }
};

/// The rule that explains most cells comes first.
std::vector<SkipRule> find_skip_rules(const Draft& draft);

}  // namespace dagboot
