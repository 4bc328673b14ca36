#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "xml/xml_reader.hpp"

namespace dagboot {

/// A whole number in an attribute or a cell.
std::optional<std::size_t> parse_index(std::string_view text);

/// The column, from 0, of a reference such as "AB12".
std::optional<std::size_t> column_of_reference(std::string_view reference);

/// What a number format shows of a count of days. Nothing, for a plain number.
struct CellStyle {
  bool shows_day = false;
  bool shows_clock = false;
  /// Parts of a second, or no hours: a stopwatch's time, which rounding would ruin.
  bool is_fine = false;

  bool is_date() const { return shows_day || shows_clock; }
  bool operator==(const CellStyle&) const = default;
};

/// `code` is empty for a built-in format.
CellStyle style_of_format(std::size_t id, std::string_view code);

/// A workbook's count of days, written as in ISO 8601.
std::string date_text(double days, CellStyle style, bool from_1904);

/// Gathers the text of a cell or of a shared string, which rich text splits into runs.
class CellText {
 public:
  explicit CellText(std::string source) : source_(std::move(source)) {}

  void start(const XmlElement& element);
  void end(std::string_view name);
  void add(std::string_view part);
  std::string take();

 private:
  std::string source_;
  std::string text_;
  bool in_text_ = false;
  /// A reading aid in Japanese, which is no part of the text.
  bool in_phonetic_run_ = false;
};

}  // namespace dagboot
