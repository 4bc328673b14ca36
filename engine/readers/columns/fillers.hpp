#pragma once

#include <cstddef>
#include <optional>

#include "columns/draft.hpp"

namespace dagboot {

/// What a question would hold where it was not asked: a level, or 0 in a measurement.
struct Filler {
  std::size_t column;
  Level level = 0;

  bool is_at(const DraftColumn& own, std::size_t row) const {
    return own.is_categorical() ? own.codes[row] == level : own.values[row] == 0;
  }
};

/// Empty for levels of which none is such.
std::optional<Filler> filler_of(const Draft& draft, std::size_t column);

/// Whether an earlier column has a level just where this one has its filler. It then says who was
/// asked, and was not made from the answers.
bool is_screened_by(const Draft& draft, std::size_t column, std::size_t earlier);

}  // namespace dagboot
