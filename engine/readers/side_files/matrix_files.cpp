#include <algorithm>
#include <bit>
#include <optional>

#include <fmt/format.h>

#include "cells/number.hpp"
#include "dagboot/engine/side_files.hpp"
#include "dagboot/stats/error.hpp"
#include "records/open_records.hpp"
#include "records/table_rows.hpp"
#include "system/memory.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

/// A file of numbers, without its row names and empty margins.
class MatrixFile {
 public:
  explicit MatrixFile(const std::filesystem::path& path)
      : rows_(open_records(open_file(path), findings_), {.skip_footer = 0}, findings_.dialect) {
    const Layout& layout = rows_.layout();
    if (layout.least_fields == 0) {
      throw InputError(rows_.origin().place(layout.first_line) +
                       ": the first row is empty; name each column there, or remove it");
    }
    first_ = layout.has_header && layout.names[0].empty() ? 1 : 0;
  }

  const Layout& layout() const { return rows_.layout(); }
  const std::string& source() const { return rows_.origin().source; }
  std::size_t width() const { return layout().least_fields - first_; }
  const std::string& name(std::size_t column) const { return layout().names[first_ + column]; }

  bool next_row() {
    if (!rows_.next(row_)) return false;
    if (std::has_single_bit(++row_count_)) {
      require_memory(8.0 * row_count_ * width(), "reading " + source(), "give a smaller matrix");
    }
    for (std::size_t j = width(); first_ + j < row_.fields.size(); ++j) {
      if (!cell(j).empty()) refuse_cell(j, "lies beyond the first row; make the rows equally long");
    }
    return true;
  }

  std::string_view cell(std::size_t column) const {
    return cell_content(row_.fields[first_ + column]);
  }

  [[noreturn]] void refuse_cell(std::size_t column, std::string_view fault) const {
    throw InputError(
        fmt::format("{}, column {}: {} {}", rows_.origin().place(row_.line), first_ + column + 1,
                    cell(column).empty() ? "an empty cell" : excerpt(cell(column)), fault));
  }

 private:
  FileFindings findings_;
  TableRows rows_;
  Record row_;
  std::size_t first_ = 0;
  std::size_t row_count_ = 0;
};

std::optional<bool> parse_indicator(std::string_view content) {
  if (content == "0" || content == "1") return content == "1";
  if (const std::optional<Number> number = parse_number(content)) {
    if (number->value == 0 || number->value == 1) return number->value == 1;
  }
  const std::string word = fold_case(content);
  if (word == "true" || word == "false") return word == "true";
  return std::nullopt;
}

}  // namespace

NamedIndicators read_indicators(const std::filesystem::path& path) {
  MatrixFile file(path);
  NamedIndicators indicators;
  for (std::size_t j = 0; j < file.width(); ++j) {
    indicators.names.push_back(file.name(j).empty() ? fmt::format("V{}", j + 1) : file.name(j));
  }
  std::vector<std::vector<std::size_t>> rows;
  while (file.next_row()) {
    std::vector<std::size_t>& edges = rows.emplace_back();
    for (std::size_t j = 0; j < file.width(); ++j) {
      const std::optional<bool> present = parse_indicator(file.cell(j));
      if (!present)
        file.refuse_cell(j, "is not 0 or 1; give 1 where a replicate has an edge, else 0");
      if (*present) edges.push_back(j);
    }
  }
  if (rows.empty()) {
    throw InputError(file.source() +
                     ": there is a header but no rows; give one for each replicate");
  }
  indicators.matrix = IndicatorMatrix(file.width(), rows);
  return indicators;
}

std::vector<std::vector<double>> read_covariance(const std::filesystem::path& path) {
  MatrixFile file(path);
  std::vector<std::vector<double>> rows;
  while (file.next_row()) {
    std::vector<double>& row = rows.emplace_back();
    for (std::size_t j = 0; j < file.width(); ++j) {
      // No covariance of indicators reaches 1, so a doubtful mark is the decimal mark.
      const std::optional<Number> number = parse_number(file.cell(j));
      if (!number) file.refuse_cell(j, "is not a finite number; give a covariance in every cell");
      row.push_back(number->value);
    }
  }
  if (rows.size() != file.width()) {
    throw InputError(fmt::format(
        "{}: the matrix has {} of numbers and {}; give a square one{}", file.source(),
        count_of(rows.size(), "row"), count_of(file.width(), "column"),
        file.layout().has_header ? ", with only numbers in its first row unless that is a header"
                                 : ""));
  }
  return rows;
}

}  // namespace dagboot
