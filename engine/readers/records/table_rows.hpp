#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "cells/record.hpp"
#include "dagboot/engine/dataset.hpp"
#include "records/footer.hpp"
#include "records/layout.hpp"

namespace dagboot {

/// The rows of the table in a file, each with one field for each column: without the title, the
/// header, comments and the footer. Throws InputError for an empty file or a ragged row.
class TableRows {
 public:
  TableRows(RecordStreamPtr records, const ReadOptions& options, const Dialect& dialect);

  const Layout& layout() const { return layout_; }
  const Origin& origin() const { return records_->origin(); }

  bool next(Record& row);
  /// A column's cells in the rows that the layout was guessed from.
  std::vector<std::string_view> first_cells(std::size_t column) const;

  /// What was guessed and passed over so far.
  std::vector<std::string> notices() const;

 private:
  bool next_candidate(Record& record);
  bool next_record(Record& record);
  bool is_comment(const Record& record) const;
  bool fits(const Record& record) const;
  bool repeats_header(const Record& record) const;
  [[noreturn]] void refuse_ragged(const Record& record) const;

  RecordStreamPtr records_;
  bool header_is_given_;
  /// A sheet does not store the empty cells at the end of a row.
  bool rows_may_be_short_;
  std::vector<StoredRecord> head_;
  Layout layout_;
  FooterFilter footer_;
  /// Then a copy of it, as where files were joined, is safe to skip.
  bool header_is_no_row_;
  std::size_t next_in_head_;
  std::size_t comments_ = 0;
  std::size_t repeated_headers_ = 0;
};

}  // namespace dagboot
