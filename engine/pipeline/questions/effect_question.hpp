#pragma once

#include <optional>
#include <string>
#include <vector>

#include "dagboot/engine/dataset.hpp"
#include "dagboot/engine/run_settings.hpp"
#include "table/numbers.hpp"

namespace dagboot {

/// Which change of which variable an effect is about.
struct EffectQuestion {
  /// Among the settings' variables.
  Arc ends;
  /// The level whose share is the outcome; empty for a mean.
  std::optional<Level> outcome_level = {};
  /// The levels of the cause that are compared, the baseline first; empty for numbers.
  std::vector<Level> levels = {};
  /// Those that have both variables, and one of those levels.
  std::vector<Row> rows = {};
};

/// `asked.to` may be "COLUMN=LEVEL". Throws InputError for a question that this run cannot answer.
EffectQuestion resolve_effect_question(const NamedArc& asked, const Dataset& data,
                                       const RunSettings& settings);

/// A measurement's values, or the numbers that the levels of a rating spell; otherwise empty.
Numbers numbers_in(const Column& column);
Numbers indicator_of(const Column& column, Level level);

}  // namespace dagboot
