#include "packages/package_table.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/format.h>

#include "dagboot/stats/error.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

/// Labels name the levels if nearly all values have one. Otherwise they only mark some points of a
/// measurement or a rating. Returns the levels by ascending code, or none.
std::vector<std::string> labelled_levels(const PackageColumn& column, bool& all_labelled) {
  std::set<double> codes;
  for (const double cell : column.cells) {
    if (!std::isnan(cell)) codes.insert(cell);
    if (codes.size() > column.labels.size() + 2) return {};
  }
  std::vector<std::string> levels;
  std::size_t bare = 0;
  for (const double code : codes) {
    const auto label = column.labels.find(code);
    bare += label == column.labels.end() ? 1 : 0;
    levels.push_back(label == column.labels.end() ? fmt::format("{}", code) : label->second);
  }
  all_labelled = bare == 0;
  return bare <= 2 && 4 * bare <= codes.size() ? levels : std::vector<std::string>();
}

class PackageRows {
 public:
  explicit PackageRows(std::vector<PackageColumn> columns)
      : columns_(std::move(columns)), buffers_(columns_.size()) {}

  void use_codes(std::size_t column) { columns_[column].labels.clear(); }

  bool next(Record& record) {
    const std::size_t row = record.line++;
    if (row == columns_[0].cells.size()) return false;
    record.fields.assign(columns_.size(), {});
    record.stored_numbers.assign(columns_.size(), false);
    for (std::size_t j = 0; j < columns_.size(); ++j) {
      const PackageColumn& column = columns_[j];
      const double cell = column.cells[row];
      if (std::isnan(cell)) continue;
      const PackageValue value =
          column.is_text ? PackageValue(column.texts[static_cast<std::size_t>(cell)]) : cell;
      if (const auto label = column.labels.find(value); label != column.labels.end()) {
        buffers_[j] = label->second;
      } else if (column.is_text) {
        buffers_[j] = std::get<std::string>(value);
      } else {
        buffers_[j] = column.is_single ? fmt::format("{}", static_cast<float>(cell))
                                       : fmt::format("{}", cell);
        record.stored_numbers[j] = true;
      }
      record.fields[j] = buffers_[j];
    }
    return true;
  }

 private:
  std::vector<PackageColumn> columns_;
  std::vector<std::string> buffers_;
};

void refuse_layout_options(const ReadOptions& options, const std::string& source) {
  if (!options.sheet && !options.separator && !options.skip && !options.skip_footer &&
      options.header != false) {
    return;
  }
  throw InputError(source +
                   ": the file holds one table with its names; leave out `sheet`, `separator`, "
                   "`skip`, `skip_footer` and `header=false`");
}

Dialect::Format package_of(PackageFormat format) {
  if (format == PackageFormat::sav || format == PackageFormat::por) return Dialect::Format::spss;
  return format == PackageFormat::dta ? Dialect::Format::stata : Dialect::Format::sas;
}

}  // namespace

RawTable open_package_table(ByteStream& bytes, PackageFormat format, const ReadOptions& options,
                            Dialect& dialect) {
  refuse_layout_options(options, bytes.source());
  dialect.format = package_of(format);
  std::vector<PackageColumn> columns = read_package_file(bytes, format, options.encoding);
  RawTable table{.origin = {bytes.source(), "row"}};
  std::vector<std::string> labelled;
  std::vector<std::string> with_gaps;
  for (std::size_t j = 0; j < columns.size(); ++j) {
    PackageColumn& column = columns[j];
    table.names.push_back(column.name);
    if (column.is_date) table.dates.push_back(j);
    if (column.declared_gaps > 0) with_gaps.push_back(column.name);
    std::erase_if(column.labels, [](const auto& entry) { return entry.second.empty(); });
    if (!column.is_text && !column.labels.empty()) {
      bool all_labelled = true;
      std::vector<std::string> levels = labelled_levels(column, all_labelled);
      if (levels.empty()) column.labels.clear();
      if (!levels.empty() && (column.is_ordinal || !all_labelled))
        table.orders[j] = std::move(levels);
    }
    if (!column.labels.empty()) labelled.push_back(column.name);
  }
  if (!labelled.empty()) {
    table.notices.push_back(
        fmt::format("Read value labels as levels, in {} (`continuous` reads the codes).",
                    excerpt_list(labelled)));
  }
  if (!with_gaps.empty()) {
    table.notices.push_back(fmt::format(
        "Read the values that the file declares missing as gaps, in {}.", excerpt_list(with_gaps)));
  }
  const auto rows = std::make_shared<PackageRows>(std::move(columns));
  table.next_row = [rows](Record& record) { return rows->next(record); };
  table.use_codes = [rows](std::size_t column) { rows->use_codes(column); };
  return table;
}

}  // namespace dagboot
