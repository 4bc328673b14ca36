#include "records/table_rows.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "dagboot/stats/error.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

/// The first records, of which there is at least one.
std::vector<StoredRecord> read_head_records(RecordStream& records, const ReadOptions& options,
                                            bool pad) {
  constexpr std::size_t wanted_records = 500;
  constexpr std::size_t most_cells = 500'000;
  constexpr std::size_t most_bytes = 16'000'000;
  std::vector<StoredRecord> head;
  std::size_t uncommented = 0;
  std::size_t width = 0;
  std::size_t bytes = 0;
  for (Record record; uncommented < wanted_records && records.next(record);) {
    head.emplace_back(record);
    uncommented += record.commented ? 0 : 1;
    width = std::max(width, record.fields.size());
    for (const std::string_view field : record.fields) bytes += field.size();
    if (width * head.size() > most_cells || bytes > most_bytes) break;
  }
  if (head.empty()) {
    throw InputError(records.origin().source +
                     (options.skip > 0U ? ": nothing is left after the skipped lines; lower `skip`"
                                        : ": the file is empty; give one with a table in it"));
  }
  for (StoredRecord& record : head) record.fields.resize(pad ? width : record.fields.size());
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
      rows_may_be_short_(dialect.format != Dialect::Format::text),
      head_(read_head_records(*records_, options, rows_may_be_short_)),
      layout_(find_layout(head_, options)),
      footer_(options.skip_footer, layout_.least_fields),
      header_is_no_row_(
          layout_.has_header && !header_is_given_ &&
          has_foreign_name(head_[layout_.title_end], std::span(head_).subspan(layout_.first_row))),
      next_in_head_(layout_.first_row) {}

bool TableRows::next(Record& row) {
  if (!footer_.next([this](Record& record) { return next_candidate(record); }, row)) return false;
  if (!fits(row)) refuse_ragged(row);
  row.fields.resize(layout_.names.size());
  return true;
}

std::vector<std::string_view> TableRows::first_cells(std::size_t column) const {
  std::vector<std::string_view> cells;
  for (const StoredRecord& row : std::span(head_).subspan(layout_.first_row)) {
    if (column < row.fields.size()) cells.emplace_back(row.fields[column]);
  }
  return cells;
}

bool TableRows::next_candidate(Record& record) {
  while (next_record(record)) {
    if (is_comment(record)) {
      ++comments_;
    } else if (repeats_header(record)) {
      ++repeated_headers_;
    } else {
      return true;
    }
  }
  return false;
}

bool TableRows::next_record(Record& record) {
  if (next_in_head_ == head_.size()) return records_->next(record);
  head_[next_in_head_++].lend_to(record);
  return true;
}

/// A first cell such as "#12" or "#N/A" starts no comment, if the rest of the row is there.
bool TableRows::is_comment(const Record& record) const {
  if (!record.commented) return false;
  return !fits(record) || (record.fields[0].starts_with("# ") &&
                           StoredRecord(record).filled() < layout_.least_fields);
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
      rows_may_be_short_ ? "`skip`" : "`separator`, `skip` or `skip_footer`"));
}

std::vector<std::string> TableRows::notices() const {
  const std::string_view row_word = origin().row_word;
  std::vector<std::string> notices;
  if (layout_.title_end > 0) {
    notices.push_back(fmt::format(
        "The table starts at {} {}; what is above it, from {}, is taken as a title or comments "
        "(`skip=N` overrides).",
        row_word, layout_.first_line,
        excerpt(*std::ranges::find_if(head_[0].fields,
                                      [](const auto& cell) { return !cell.empty(); }))));
  }
  if (layout_.header_rows() > 1) {
    notices.push_back(
        fmt::format("Read {} rows from {} {} as the header (`header=true` reads one).",
                    layout_.header_rows(), row_word, layout_.first_line));
  }
  if (!layout_.has_header && !header_is_given_) {
    notices.push_back(fmt::format(
        "There seems to be no header, as {} {} looks like data; the columns are named V1, V2, ... "
        "(`header=true` overrides).",
        row_word, layout_.first_line));
  }
  if (const StoredRecord* footer = footer_.guessed()) {
    notices.push_back(
        fmt::format("The table ends above {} {}; what follows, from {}, is taken as totals or "
                    "notes (`skip_footer=N` overrides).",
                    row_word, footer->line, excerpt(footer->fields[0])));
  }
  if (comments_ > 0) {
    notices.push_back(fmt::format("Skipped {} starting with '#' among the rows.",
                                  count_of(comments_, "comment")));
  }
  if (repeated_headers_ > 0) {
    notices.push_back(
        fmt::format("Skipped {} repeating the header (`header=true` keeps such rows).",
                    count_of(repeated_headers_, "row")));
  }
  return notices;
}

}  // namespace dagboot
