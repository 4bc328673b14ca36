#include "engine/src/reading/records/table_rows.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "dagboot/stats/error.hpp"
#include "engine/src/text/cell_text.hpp"

namespace dagboot {
namespace {

std::vector<StoredRecord> read_head_records(RecordStream& records) {
  constexpr std::size_t wanted_records = 500;
  constexpr std::size_t most_bytes = 16'000'000;
  std::vector<StoredRecord> head;
  std::size_t uncommented = 0;
  std::size_t bytes = 0;
  for (Record record; uncommented < wanted_records && bytes < most_bytes && records.next(record);) {
    head.emplace_back(record);
    uncommented += record.commented ? 0 : 1;
    for (const std::string_view field : record.fields) bytes += sizeof(std::string) + field.size();
  }
  return head;
}

/// Whether some name is a word that no row has in its column, copies of the header aside.
bool has_foreign_name(const StoredRecord& header, std::span<const StoredRecord> rows) {
  for (std::size_t j = 0; j < header.fields.size(); ++j) {
    const auto has_name = [&](const StoredRecord& row) {
      return j < row.fields.size() && row.fields[j] == header.fields[j] &&
             row.fields != header.fields;
    };
    const bool is_word = !std::ranges::all_of(header.fields[j], is_ascii_digit);
    if (is_word && std::ranges::none_of(rows, has_name)) return true;
  }
  return false;
}

}  // namespace

TableRows::TableRows(RecordStreamPtr records, const ReadOptions& options, const Dialect& dialect)
    : records_(std::move(records)),
      header_is_given_(options.header.has_value()),
      rows_may_be_short_(dialect.format == Dialect::Format::workbook),
      head_(read_head_records(*records_)) {
  if (head_.empty()) {
    throw InputError(origin().source +
                     (options.skip > 0U ? ": nothing is left after the skipped lines; lower --skip"
                                        : ": the file is empty; give one with a table in it"));
  }
  if (rows_may_be_short_) {
    std::size_t width = 0;
    for (const StoredRecord& record : head_) width = std::max(width, record.fields.size());
    for (StoredRecord& record : head_) record.fields.resize(width);
  }
  layout_ = find_layout(head_, options);
  next_in_head_ = layout_.first_row;
  header_is_no_row_ =
      layout_.has_header && !header_is_given_ &&
      has_foreign_name(head_[layout_.title_end], std::span(head_).subspan(layout_.first_row));
}

bool TableRows::next(Record& row) {
  while (next_record(row)) {
    // A first cell such as "#12" or "#N/A" starts no comment, if the rest of the row is there.
    if (row.commented && (!fits(row) || (row.fields[0].starts_with("# ") &&
                                         StoredRecord(row).filled() < layout_.least_fields))) {
      ++comments_;
    } else if (repeats_header(row)) {
      ++repeated_headers_;
    } else {
      if (!fits(row)) refuse_ragged(row);
      row.fields.resize(layout_.names.size());
      return true;
    }
  }
  return false;
}

bool TableRows::next_record(Record& record) {
  if (next_in_head_ == head_.size()) return records_->next(record);
  const StoredRecord& stored = head_[next_in_head_++];
  record.fields.assign(stored.fields.begin(), stored.fields.end());
  record.line = stored.line;
  record.commented = stored.commented;
  return true;
}

bool TableRows::fits(const Record& record) const {
  if (record.fields.size() < layout_.least_fields) return rows_may_be_short_;
  for (std::size_t j = layout_.names.size(); j < record.fields.size(); ++j) {
    if (!trim_spaces(record.fields[j]).empty()) return false;
  }
  return true;
}

bool TableRows::repeats_header(const Record& record) const {
  return header_is_no_row_ &&
         std::ranges::equal(record.fields, head_[layout_.title_end].fields, {}, cell_content);
}

void TableRows::refuse_ragged(const Record& record) const {
  const std::size_t expected =
      record.fields.size() < layout_.least_fields ? layout_.least_fields : layout_.names.size();
  throw InputError(fmt::format(
      "{}: the row has {} but the table, which starts at {} {}, has {}; mend the row, or set {}",
      origin().place(record.line), count_of(record.fields.size(), "field"), origin().row_word,
      layout_.first_line, count_of(expected, "column"),
      rows_may_be_short_ ? "--skip" : "--separator or --skip"));
}

std::vector<std::string> TableRows::notices() const {
  const std::string_view row_word = origin().row_word;
  std::vector<std::string> notices;
  if (layout_.title_end > 0) {
    notices.push_back(fmt::format(
        "The table starts at {} {}; what is above it, from {}, is taken as a title or comments "
        "(--skip N overrides).",
        row_word, layout_.first_line,
        excerpt(*std::ranges::find_if(head_[0].fields,
                                      [](const auto& cell) { return !cell.empty(); }))));
  }
  if (!layout_.has_header && !header_is_given_) {
    notices.push_back(fmt::format(
        "There seems to be no header, as {} {} looks like data; the columns are named V1, V2, ... "
        "(--header overrides).",
        row_word, layout_.first_line));
  }
  if (comments_ > 0) {
    notices.push_back(fmt::format("Skipped {} starting with '#' among the rows.",
                                  count_of(comments_, "comment")));
  }
  if (repeated_headers_ > 0) {
    notices.push_back(fmt::format("Skipped {} repeating the header (--header keeps such rows).",
                                  count_of(repeated_headers_, "row")));
  }
  return notices;
}

}  // namespace dagboot
