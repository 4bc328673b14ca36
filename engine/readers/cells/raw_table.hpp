#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "cells/record.hpp"

namespace dagboot {

/// A table as text, from a file or from memory. Columns are given by their positions.
struct RawTable {
  Origin origin;
  /// Empty for a column without a name.
  std::vector<std::string> names = {};
  bool has_header = true;
  /// The columns that are categorical by their own declaration, and those that count days.
  std::vector<std::size_t> declared = {};
  std::vector<std::size_t> dates = {};
  /// The levels of the columns that declare an order, from the lowest. Not all need occur.
  std::map<std::size_t, std::vector<std::string>> orders = {};
  std::vector<std::string> notices = {};
  /// Gives a field for each name, or false at the end.
  std::function<bool(Record&)> next_row = {};
  /// If set, makes a column give its codes in place of their labels.
  std::function<void(std::size_t)> use_codes = {};
};

}  // namespace dagboot
