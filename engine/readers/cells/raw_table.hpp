#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "cells/record.hpp"

namespace dagboot {

/// Why a column's cells cannot be given, and what its owner can do.
struct Unreadable {
  std::string_view reason;
  std::string_view remedy;
};

/// A table as text, from a file or from memory. Columns are given by their positions.
struct RawTable {
  /// Enough to show how a column is written.
  static constexpr std::size_t sampled_texts = 500;

  Origin origin;
  /// Empty for a column without a name.
  std::vector<std::string> names = {};
  bool has_header = true;
  /// The columns that are categorical by their own declaration, and those that count days.
  std::vector<std::size_t> declared = {};
  std::vector<std::size_t> dates = {};
  /// The levels of the columns that declare an order, from the lowest. Not all need occur.
  std::map<std::size_t, std::vector<std::string>> orders = {};
  std::map<std::size_t, Unreadable> unreadable = {};
  std::vector<std::string> notices = {};
  /// Gives a field for each name, or false at the end.
  std::function<bool(Record&)> next_row = {};
  /// Up to `sampled_texts` of a column's first cells that may be text, before any row is read.
  std::function<std::vector<std::string_view>(std::size_t)> first_texts = {};
  /// If set, makes a column give its codes in place of their labels.
  std::function<void(std::size_t)> use_codes = {};
};

}  // namespace dagboot
