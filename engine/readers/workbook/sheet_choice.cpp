#include "workbook/sheet_choice.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "cells/amount.hpp"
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

}  // namespace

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

}  // namespace dagboot
