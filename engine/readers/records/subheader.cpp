#include "records/subheader.hpp"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include <fmt/format.h>

#include "cells/amount.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

/// pandas writes "Unnamed: 3" for an empty cell of a header that it has read.
bool is_blank_name(std::string_view name) { return name.empty() || name.starts_with("Unnamed: "); }

/// As stands for "no unit", or rules a header off.
bool is_dashes(std::string_view cell) {
  return cell == "–" || cell == "—" || cell == "−" || cell == "[-]" || cell == "(-)" ||
         (cell.find('-') != cell.npos && cell.find_first_not_of("-:") == cell.npos);
}

bool is_no_name(std::string_view cell) {
  return cell.empty() || is_dashes(cell) || cell.find_first_of("([{%") == 0 || is_known_unit(cell);
}

/// What a cell says about its row, given the column below it.
enum class SubheaderSign {
  none,
  value,
  blank_above_values,
  dashes,
  tick_box,
  stranger,
  word_above_numbers
};

/// The cells of a column, without gaps and dashes.
struct CellsBelow {
  std::unordered_set<std::string_view> distinct;
  std::size_t cells = 0;
  std::size_t numbers = 0;
  bool has_dashes = false;
};

CellsBelow cells_below(std::size_t column, std::span<const StoredRecord> below,
                       const GapWords& gaps) {
  CellsBelow found;
  for (const StoredRecord& row : below) {
    if (column >= row.fields.size() || gaps.contains(row.fields[column])) continue;
    if (is_dashes(row.fields[column])) {
      found.has_dashes = true;
      continue;
    }
    ++found.cells;
    found.numbers += parse_number(row.fields[column]) ? 1 : 0;
    found.distinct.insert(row.fields[column]);
  }
  return found;
}

SubheaderSign subheader_sign(const std::string& cell, std::size_t column,
                             std::span<const StoredRecord> below, const GapWords& gaps) {
  const auto [distinct, cells, numbers, has_dashes] = cells_below(column, below, gaps);
  using enum SubheaderSign;
  if (cell.empty()) return cells == below.size() ? blank_above_values : none;
  // Among words, a dash may be a level.
  if (is_dashes(cell)) return has_dashes && 10 * numbers <= 9 * cells ? none : dashes;
  if (cells == 0 || gaps.contains(cell) || is_gap_mark(cell)) return none;
  if (distinct.contains(cell))
    return distinct.size() == 1 && cells < below.size() ? tick_box : value;
  if (10 * numbers >= 9 * cells) {
    // "x" is a name more often than a gap here.
    if (cell.size() > 1 && suggests_gap(cell)) return none;
    return parse_number(cell) || parse_amount(cell) ? value : word_above_numbers;
  }
  return 4 * distinct.size() <= cells ? stranger : none;
}

}  // namespace

bool is_subheader(const std::vector<std::string>& names, const StoredRecord& row,
                  std::span<const StoredRecord> below, const GapWords& gaps) {
  constexpr std::size_t least_witnesses = 8;
  constexpr std::size_t voting_columns = 300;
  if (below.size() < least_witnesses || row.fields.size() != names.size() || row.fields == names) {
    return false;
  }
  using enum SubheaderSign;
  std::vector<SubheaderSign> signs;
  std::size_t spanned_ticks = 0;
  for (std::size_t j = 0; j < std::min(names.size(), voting_columns); ++j) {
    signs.push_back(subheader_sign(row.fields[j], j, below, gaps));
    spanned_ticks += signs.back() == tick_box && is_blank_name(names[j]) ? 1 : 0;
  }
  const auto count = [&](SubheaderSign sign) -> std::size_t {
    return std::ranges::count(signs, sign);
  };
  const std::size_t blanks = std::ranges::count(std::span(row.fields).first(signs.size()), "");
  if (count(dashes) > 0 && count(dashes) + blanks == signs.size()) return true;
  const std::size_t evidence = 2 * count(word_above_numbers) + count(stranger) + spanned_ticks;
  // An option of a long survey may well be among the answers below it.
  if (10 * count(value) > evidence) return false;
  return evidence + std::min<std::size_t>(count(blank_above_values) + count(dashes), 1) >= 3 ||
         std::ranges::count(row.fields, "Response") > 0;
}

std::vector<std::string> join_headers(const std::vector<std::string>& names,
                                      const StoredRecord& row) {
  std::unordered_map<std::string_view, std::size_t> uses;
  for (const std::string& name : names) ++uses[name];
  const std::unordered_set<std::string_view> options(row.fields.begin(), row.fields.end());
  const bool names_too =
      options.size() == names.size() && std::ranges::none_of(options, is_no_name);
  std::vector<std::string> joined = names;
  std::string question;
  for (std::size_t j = 0; j < names.size(); ++j) {
    const bool blank = is_blank_name(names[j]);
    if (!blank) question = names[j];
    const std::string& option = row.fields[j];
    const bool spans =
        blank || uses[names[j]] > 1 ||
        (j + 1 < names.size() && is_blank_name(names[j + 1]) && !row.fields[j + 1].empty());
    if (!(spans || names_too) || option.empty() || option == "Response") continue;
    // A merged cell is in both rows.
    if (is_dashes(option) || option == names[j]) continue;
    joined[j] = question.empty() ? option : fmt::format("{} - {}", question, option);
  }
  return joined;
}

}  // namespace dagboot
