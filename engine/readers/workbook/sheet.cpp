#include "workbook/sheet.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <utility>

#include <fmt/format.h>

#include "bytes/limits.hpp"
#include "cells/number.hpp"
#include "dagboot/stats/error.hpp"
#include "text/cell_text.hpp"
#include "xml/xml_reader.hpp"

namespace dagboot {
namespace {

struct SheetCell {
  std::size_t column;
  /// One of the two is set. A shared string is not copied, as a great many cells may refer to it.
  std::string own_text;
  std::string_view shared_text;
  bool is_number = false;
};

struct SheetRow {
  std::size_t number = 0;
  std::vector<SheetCell> cells = {};
};

/// Carries the values of merged cells down their rows.
class MergedCellFiller {
 public:
  explicit MergedCellFiller(std::vector<MergedCell> merged) : merged_(std::move(merged)) {}

  void fill(SheetRow& row) {
    std::erase_if(open_, [&](const auto& entry) { return entry.second.last_row < row.number; });
    for (; next_ < merged_.size() && merged_[next_].first_row <= row.number; ++next_) {
      const MergedCell& merged = merged_[next_];
      const auto cell = place_of(merged.column, row);
      if (merged.first_row == row.number && cell != row.cells.end() &&
          cell->column == merged.column)
        open_[merged.column] = {*cell, merged.last_row};
    }
    for (const auto& [column, carried] : open_) {
      const auto cell = place_of(column, row);
      if (cell == row.cells.end() || cell->column != column) row.cells.insert(cell, carried.cell);
    }
  }

 private:
  struct Carried {
    SheetCell cell;
    std::size_t last_row;
  };

  static std::vector<SheetCell>::iterator place_of(std::size_t column, SheetRow& row) {
    return std::ranges::lower_bound(row.cells, column, {}, &SheetCell::column);
  }

  std::vector<MergedCell> merged_;
  std::size_t next_ = 0;
  /// By column.
  std::map<std::size_t, Carried> open_;
};

class SheetRecords : public RecordStream {
 public:
  SheetRecords(ByteStreamPtr xml, std::shared_ptr<const SheetContext> context,
               std::size_t skipped_rows, std::vector<MergedCell> merged)
      : RecordStream({xml->source(), "row"}),
        context_(std::move(context)),
        skipped_rows_(skipped_rows),
        merged_(std::move(merged)),
        text_(xml->source()),
        xml_(std::move(xml), {.start = [this](const XmlElement& element) { start(element); },
                              .end = [this](std::string_view name) { end(name); },
                              .text = [this](std::string_view part) { text_.add(part); }}) {}

 private:
  bool read(Record& record) override {
    do {
      while (ready_.empty()) {
        if (!xml_.read_piece()) return false;
      }
      given_ = std::move(ready_.front());
      ready_.pop_front();
      merged_.fill(given_);
    } while (given_.number <= skipped_rows_);
    record.line = given_.number;
    record.fields.resize(given_.cells.back().column + 1);
    record.stored_numbers.assign(record.fields.size(), false);
    for (const SheetCell& cell : given_.cells) {
      record.stored_numbers[cell.column] = cell.is_number;
      record.fields[cell.column] = cell.own_text.empty() ? cell.shared_text : cell.own_text;
    }
    record.commented = record.fields[0].starts_with('#');
    return true;
  }

  void start(const XmlElement& element) {
    text_.start(element);
    if (element.name == "row") {
      row_ = {parse_index(element["r"]).value_or(row_.number + 1)};
      next_column_ = 0;
      row_bytes_ = 0;
    } else if (element.name == "c") {
      const std::string_view reference = element["r"];
      const auto column = reference.empty() ? next_column_ : column_of_reference(reference);
      if (!column || *column < next_column_ || *column >= limits::columns) {
        refuse("a cell is out of place");
      }
      next_column_ = *column + 1;
      type_ = element["t"];
      const std::size_t style = parse_index(element["s"]).value_or(0);
      style_ = style < context_->styles.size() ? context_->styles[style] : CellStyle{};
    }
  }

  void end(std::string_view name) {
    text_.end(name);
    if (name == "c") {
      const std::string text = text_.take();
      if (text.empty() || next_column_ == 0) return;
      if (!row_.cells.empty() && row_.cells.back().column + 1 >= next_column_) {
        refuse("a cell is out of place");
      }
      row_.cells.push_back(spelled_cell(text));
      row_bytes_ += row_.cells.back().own_text.size() + row_.cells.back().shared_text.size();
      if (row_bytes_ > limits::line_bytes) refuse("the text is over the length limit");
    } else if (name == "row" && !row_.cells.empty()) {
      ready_.push_back(std::exchange(row_, {row_.number}));
    }
  }

  SheetCell spelled_cell(const std::string& text) const {
    const std::size_t column = next_column_ - 1;
    if (type_ == "s") {
      const std::optional<std::size_t> index = parse_index(trim_spaces(text));
      if (!index || *index >= context_->shared_strings.size()) refuse("a cell's text is missing");
      return {column, "", context_->shared_strings[*index]};
    }
    if (type_ == "b") return {column, "", text == "0" || text == "false" ? "FALSE" : "TRUE"};
    const auto number = type_.empty() || type_ == "n" ? parse_number(text) : std::nullopt;
    if (!number) return {column, text, {}};
    // Excel stores 1.1 as 1.1000000000000001.
    return {column,
            style_.is_date() ? date_text(number->value, style_, context_->dates_from_1904)
                             : fmt::format("{}", number->value),
            {},
            !style_.is_date()};
  }

  [[noreturn]] void refuse(std::string_view cause) const {
    throw InputError(fmt::format("{}: the workbook is damaged ({}); save it again",
                                 origin().place(row_.number), cause));
  }

  std::shared_ptr<const SheetContext> context_;
  std::size_t skipped_rows_;
  MergedCellFiller merged_;
  CellText text_;
  XmlReader xml_;
  /// The row being parsed, those that wait, and the one that the last record's fields lie in.
  SheetRow row_;
  std::deque<SheetRow> ready_;
  SheetRow given_;
  std::size_t next_column_ = 0;
  std::size_t row_bytes_ = 0;
  std::string type_;
  CellStyle style_;
};

}  // namespace

RecordStreamPtr sheet_records(ByteStreamPtr xml, std::shared_ptr<const SheetContext> context,
                              std::size_t skipped_rows, std::vector<MergedCell> merged) {
  return std::make_unique<SheetRecords>(std::move(xml), std::move(context), skipped_rows,
                                        std::move(merged));
}

}  // namespace dagboot
