#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "cells/raw_table.hpp"
#include "columns/draft.hpp"
#include "columns/roles.hpp"

namespace dagboot {

/// Reads a column of pairs, such as the blood pressure 120/80, as two measurements. Until the rows
/// are read they stand after all other columns, which so keep their positions in the options.
class PairSplitter {
 public:
  /// Adds two columns for each one whose first cells are pairs, so that options can name them.
  PairSplitter(const RawTable& table, std::vector<DraftColumn>& columns);

  /// What the options say of a column holds for its parts. A categorical one stays whole.
  void settle(std::vector<DraftColumn>& columns, ColumnRoles& roles);
  /// Adds the fields of the parts.
  void split(Record& row, const ColumnRoles& roles);
  /// The positions of the columns that remain, with parts in the place of their pair.
  std::vector<std::size_t> final_order() const;

 private:
  struct Pair {
    std::size_t whole;
    std::size_t first_part;
    bool is_split = false;
    bool is_replaced = false;
    std::string stray = {};
  };

  std::size_t given_columns_;
  std::vector<Pair> pairs_;
};

}  // namespace dagboot
