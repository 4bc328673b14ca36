#include "workbook/sheet_choice.hpp"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/format.h>

#include "cells/amount.hpp"
#include "cells/table_choice.hpp"
#include "dagboot/stats/error.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

bool is_named_like_notes(std::string_view name) {
  const std::string words = ' ' + join_texts(split_words(name), "") + ' ';
  return std::string_view(
             " notes note readme about info information cover contents index metadata codebook "
             "dictionary datadictionary description documentation instructions legend variables ")
             .find(words) != std::string_view::npos;
}

struct SheetColumn {
  std::set<std::string> distinct;
  std::size_t cells = 0;
  std::size_t numbers = 0;

  /// Notes are phrases that all differ.
  bool could_be_variable() const {
    return cells >= 3 && (3 * numbers >= 2 * cells || 4 * distinct.size() <= 3 * cells);
  }
};

bool holds_data(std::string_view name, RecordStream& rows) {
  constexpr std::size_t sampled_rows = 100;
  constexpr std::size_t sampled_columns = 200;
  constexpr std::size_t compared_bytes = 100;
  if (is_named_like_notes(name)) return false;
  std::map<std::size_t, SheetColumn> columns;
  Record row;
  for (std::size_t seen = 0; seen < sampled_rows && rows.next(row); ++seen) {
    for (std::size_t j = 0; j < std::min(row.fields.size(), sampled_columns); ++j) {
      if (row.fields[j].empty()) continue;
      SheetColumn& column = columns[j];
      ++column.cells;
      column.numbers += parse_amount(row.fields[j]) ? 1 : 0;
      column.distinct.emplace(row.fields[j].substr(0, compared_bytes));
    }
  }
  return std::ranges::count_if(
             columns, [](const auto& entry) { return entry.second.could_be_variable(); }) >= 2;
}

}  // namespace

std::size_t choose_sheet(const std::vector<SheetName>& sheets,
                         const std::optional<std::string>& wanted, const std::string& source,
                         const std::function<RecordStreamPtr(std::size_t)>& open_sheet,
                         std::vector<std::string>& notices) {
  if (sheets.empty())
    throw InputError(source + ": the document has no sheets; give an .xlsx workbook or a CSV file");
  std::vector<std::string> names(sheets.size());
  std::ranges::transform(sheets, names.begin(), &SheetName::name);
  if (wanted) return find_named_table(names, *wanted, source);
  const auto shown = std::ranges::find(sheets, false, &SheetName::hidden);
  const std::size_t first = shown == sheets.end() ? 0 : shown - sheets.begin();
  const bool has_others = first + 1 < sheets.size();
  for (std::size_t sheet = first; has_others && sheet < sheets.size(); ++sheet) {
    if (sheets[sheet].hidden || !holds_data(names[sheet], *open_sheet(sheet))) continue;
    if (sheet == first) break;
    notices.push_back(fmt::format(
        "Read the sheet {}, as the first, {}, seems to hold notes (`sheet` picks another).",
        excerpt(names[sheet]), excerpt(names[first])));
    return sheet;
  }
  notices.push_back(
      fmt::format("Read the first sheet, {} (`sheet` picks another).", excerpt(names[first])));
  return first;
}

}  // namespace dagboot
