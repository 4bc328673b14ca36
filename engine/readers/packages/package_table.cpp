#include "packages/package_table.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/format.h>

#include "packages/package_file.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

/// Labels name the levels if nearly all values have one. Otherwise they only mark some points of a
/// measurement or a rating. Returns the levels by ascending code, or none.
std::vector<std::string> labelled_levels(const HeldColumn& column, bool& all_labelled) {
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

}  // namespace

RawTable open_package_table(ByteStream& bytes, PackageFormat format,
                            const std::optional<std::string>& encoding) {
  PackageFile file = read_package_file(bytes, format, encoding);
  std::vector<std::string> labelled;
  std::vector<std::string> with_gaps;
  for (std::size_t j = 0; j < file.variables.size(); ++j) {
    HeldColumn& column = file.table.columns()[j];
    const PackageVariable& variable = file.variables[j];
    if (variable.has_declared_gaps) with_gaps.push_back(column.name);
    std::erase_if(column.labels, [](const auto& entry) { return entry.second.empty(); });
    if (!variable.is_text && !column.labels.empty()) {
      bool all_labelled = true;
      std::vector<std::string> levels = labelled_levels(column, all_labelled);
      if (levels.empty()) column.labels.clear();
      if (!levels.empty() && (variable.is_ordinal || !all_labelled))
        column.order = std::move(levels);
    }
    if (!column.labels.empty()) labelled.push_back(column.name);
  }
  RawTable table = std::move(file.table).spell_rows();
  if (!labelled.empty()) {
    table.notices.push_back(
        fmt::format("Read value labels as levels, in {} (`continuous` reads the codes).",
                    excerpt_list(labelled)));
  }
  if (!with_gaps.empty()) {
    table.notices.push_back(fmt::format(
        "Read the values that the file declares missing as gaps, in {}.", excerpt_list(with_gaps)));
  }
  return table;
}

}  // namespace dagboot
