#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "dagboot/engine/dataset.hpp"

namespace dagboot::hosting {

using GivenColumn = std::variant<Column, TextColumn>;

/// A column of the kind "levels", "ordered", or "texts" whose type is to be guessed. The codes are
/// positions in `texts`, and negative for a gap.
inline GivenColumn coded_column(const std::string& name, const std::string& kind,
                                std::vector<std::string> texts, std::vector<std::int32_t> codes) {
  if (kind == "texts" || texts.empty() || texts.size() >= gap_level)
    return TextColumn{name, std::move(texts), std::move(codes)};
  std::vector<Level> levels(codes.size());
  std::ranges::transform(codes, levels.begin(), [](std::int32_t code) {
    return code < 0 ? gap_level : static_cast<Level>(std::min(code, gap_level - 1));
  });
  std::vector<Level> order(texts.size());
  std::iota(order.begin(), order.end(), 0);
  const Column made = Column::categorical(name, std::move(texts), std::move(levels));
  return kind == "ordered" ? made.with_order(std::move(order)) : made;
}

}  // namespace dagboot::hosting
