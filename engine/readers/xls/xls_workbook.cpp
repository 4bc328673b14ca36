#include "xls/xls_workbook.hpp"

#ifdef DAGBOOT_WITH_FREEXL

#include <memory>
#include <ostream>
#include <set>

#include <fmt/format.h>
#include <freexl.h>

#include "bytes/limits.hpp"
#include "bytes/trial_read.hpp"
#include "dagboot/stats/error.hpp"
#include "system/files.hpp"
#include "text/cell_text.hpp"
#include "workbook/sheet_choice.hpp"

namespace dagboot {
namespace {

using XlsPlace = std::pair<unsigned, unsigned short>;

/// FreeXL gives an error such as #N/A as the number 1. These are the rows and columns at which some
/// sheet has one, known by the start of its record and the flag at its end.
std::set<XlsPlace> xls_error_places(std::string_view bytes) {
  constexpr std::string_view start("\x05\x02\x08\x00", 4);
  constexpr std::size_t record_size = 12;
  const auto word_at = [&](std::size_t at) -> unsigned short {
    return static_cast<unsigned char>(bytes[at]) + 256 * static_cast<unsigned char>(bytes[at + 1]);
  };
  std::set<XlsPlace> places;
  for (std::size_t at = bytes.find(start); at != bytes.npos && at + record_size <= bytes.size();
       at = bytes.find(start, at + 1)) {
    if (bytes[at + record_size - 1] == 1) places.emplace(word_at(at + 4), word_at(at + 6));
  }
  return places;
}

class XlsBook {
 public:
  explicit XlsBook(ByteStream& bytes) : source_(bytes.source()) {
    // FreeXL takes only a path, and has read everything when it returns.
    const std::string content = read_whole(bytes);
    const TemporaryFile file(".xls", [&](std::ostream& out) { out << content; });
    errors_ = xls_error_places(content);
    const void* handle = nullptr;
    const auto open = [&] { return freexl_open(file.path().c_str(), &handle); };
    require(survives_trial_read(content.size(), open));
    const int status = open();
    handle_.reset(handle);
    require(status == FREEXL_OK && fact(FREEXL_BIFF_PASSWORD) != FREEXL_BIFF_OBFUSCATED);
  }

  const std::string& source() const { return source_; }

  std::vector<SheetName> sheets() const {
    std::vector<SheetName> names(fact(FREEXL_BIFF_SHEET_COUNT));
    for (std::size_t sheet = 0; sheet < names.size(); ++sheet) {
      const char* name = nullptr;
      require(freexl_get_worksheet_name(handle_.get(), sheet, &name) == FREEXL_OK);
      names[sheet].name = checked(name);
    }
    return names;
  }

  /// Makes `cell` read from that sheet, and returns its numbers of rows and columns.
  std::pair<unsigned, unsigned short> select(std::size_t sheet) {
    std::pair<unsigned, unsigned short> size;
    require(freexl_select_active_worksheet(handle_.get(), sheet) == FREEXL_OK &&
            freexl_worksheet_dimensions(handle_.get(), &size.first, &size.second) == FREEXL_OK &&
            size.second <= limits::columns);
    return size;
  }

  FreeXL_CellValue cell(unsigned row, unsigned short column) const {
    FreeXL_CellValue value{};
    require(freexl_get_cell_value(handle_.get(), row, column, &value) == FREEXL_OK);
    const bool is_flag =
        value.type == FREEXL_CELL_INT && (value.value.int_value == 0 || value.value.int_value == 1);
    if (is_flag && errors_.contains({row, column})) value.type = FREEXL_CELL_NULL;
    return value;
  }

  std::string checked(const char* text) const {
    if (text == nullptr) return "";
    require(is_valid_utf8(text));
    return text;
  }

 private:
  unsigned fact(unsigned short which) const {
    unsigned value = 0;
    require(freexl_get_info(handle_.get(), which, &value) == FREEXL_OK);
    return value;
  }

  void require(bool is_sound) const {
    if (is_sound) return;
    throw InputError(source_ +
                     ": the file is a damaged or password-protected workbook, or another Office "
                     "document; save the table as .xlsx or CSV, without a password");
  }

  std::string source_;
  std::set<XlsPlace> errors_;
  std::unique_ptr<const void, int (*)(const void*)> handle_{nullptr, freexl_close};
};

class XlsRecords : public RecordStream {
 public:
  /// Only the stream that was made last from a book may be read.
  XlsRecords(std::shared_ptr<XlsBook> book, std::size_t sheet, std::size_t skipped_rows)
      : RecordStream({book->source(), "row"}), book_(std::move(book)), row_(skipped_rows) {
    const auto [rows, columns] = book_->select(sheet);
    rows_ = rows;
    texts_.resize(columns);
  }

  /// FreeXL gives those without their whole days and parts of a second, and takes a format such as
  /// 0 "mmHg" for one. So they are gaps. Empty if there is none.
  std::string first_time_cell() const {
    for (std::size_t row = row_; row < rows_; ++row) {
      for (std::size_t j = 0; j < texts_.size(); ++j) {
        if (book_->cell(row, j).type == FREEXL_CELL_TIME)
          return fmt::format("row {}, column {}", row + 1, j + 1);
      }
    }
    return "";
  }

 private:
  bool read(Record& record) override {
    if (row_ >= rows_) return false;
    record.stored_numbers.assign(texts_.size(), false);
    for (std::size_t j = 0; j < texts_.size(); ++j) {
      const FreeXL_CellValue cell = book_->cell(row_, j);
      record.stored_numbers[j] = cell.type == FREEXL_CELL_INT || cell.type == FREEXL_CELL_DOUBLE;
      texts_[j] = spelled(cell);
    }
    record.fields.assign(texts_.begin(), texts_.end());
    while (!record.fields.empty() && record.fields.back().empty()) record.fields.pop_back();
    record.commented = !record.fields.empty() && record.fields[0].starts_with('#');
    record.line = ++row_;
    return true;
  }

  std::string spelled(const FreeXL_CellValue& cell) const {
    if (cell.type == FREEXL_CELL_INT) return std::to_string(cell.value.int_value);
    if (cell.type == FREEXL_CELL_DOUBLE) return fmt::format("{}", cell.value.double_value);
    const bool is_text = cell.type == FREEXL_CELL_TEXT || cell.type == FREEXL_CELL_SST_TEXT ||
                         cell.type == FREEXL_CELL_DATE || cell.type == FREEXL_CELL_DATETIME;
    return is_text ? book_->checked(cell.value.text_value) : "";
  }

  std::shared_ptr<XlsBook> book_;
  std::size_t row_;
  std::size_t rows_ = 0;
  std::vector<std::string> texts_;
};

}  // namespace

RecordStreamPtr open_xls_workbook(ByteStream& bytes, const ReadOptions& options, Dialect& dialect,
                                  std::vector<std::string>& notices) {
  const auto book = std::make_shared<XlsBook>(bytes);
  const std::vector<SheetName> sheets = book->sheets();
  const std::size_t sheet = choose_sheet(
      sheets, options.sheet, book->source(),
      [&](std::size_t tried) { return std::make_unique<XlsRecords>(book, tried, 0); }, notices);
  dialect.format = Dialect::Format::xls;
  dialect.sheet = sheets[sheet].name;
  auto records = std::make_unique<XlsRecords>(book, sheet, options.skip.value_or(0));
  notices.emplace_back(
      "In an .xls file, formulas and errors are read as gaps, and so is a merged cell after its "
      "first row (saved as .xlsx, formulas and merged cells have their values).");
  if (const std::string place = records->first_time_cell(); !place.empty()) {
    notices.push_back(fmt::format(
        "Read cells whose format looks like a time as gaps, first in {}, since an .xls file gives "
        "only a part of their value (saved as .xlsx, they are read).",
        place));
  }
  return records;
}

}  // namespace dagboot

#else

#include "bytes/lacking_format.hpp"

namespace dagboot {

RecordStreamPtr open_xls_workbook(ByteStream& bytes, const ReadOptions& /*options*/,
                                  Dialect& /*dialect*/, std::vector<std::string>& /*notices*/) {
  refuse_lacking_format(bytes.source(), "an .xls or password-protected workbook", "FreeXL",
                        "save it as .xlsx or CSV, without a password");
}

}  // namespace dagboot

#endif
