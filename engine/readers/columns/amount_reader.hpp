#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "cells/amount.hpp"

namespace dagboot {

/// Reads the amounts of one column, all in the first unit that it meets.
class AmountReader {
 public:
  /// Nothing for text that is no amount, or one of something else.
  std::optional<Number> read(std::string_view content);

  const std::string& unit() const { return unit_; }
  bool mixes_units() const { return mixes_units_; }

 private:
  std::string unit_;
  bool mixes_units_ = false;
  bool has_magnitudes_ = false;
};

}  // namespace dagboot
