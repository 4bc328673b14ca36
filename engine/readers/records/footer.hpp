#pragma once

#include <cstddef>
#include <deque>
#include <functional>
#include <optional>
#include <string>

#include "cells/record.hpp"

namespace dagboot {

/// Holds back the records that may be a footer until more of the table follows. Unless their number
/// is given, a footer is a row of totals, and notes of one cell after that or after an empty line.
class FooterFilter {
 public:
  using Source = std::function<bool(Record&)>;

  FooterFilter(std::optional<std::size_t> given, std::size_t columns)
      : given_(given), columns_(columns) {}

  /// The next record of the source that is no part of the footer.
  bool next(const Source& source, Record& record);

  /// After the last record: the first of a footer that was guessed, if there is one.
  const StoredRecord* guessed() const;

 private:
  bool may_be_footer(const Record& record) const;

  std::optional<std::size_t> given_;
  std::size_t columns_;
  std::deque<StoredRecord> held_;
  /// How many of the held records have turned out to be rows, and the last that was given out.
  std::size_t released_ = 0;
  std::optional<StoredRecord> current_;
  std::size_t previous_line_ = 0;
  /// Once "Total" has been in a row, it is a level.
  bool totals_are_rows_ = false;
};

}  // namespace dagboot
