#include "records/header.hpp"

#include <algorithm>
#include <unordered_set>

#include "cells/number.hpp"

namespace dagboot {
namespace {

/// What a cell says about its row, given the column below it.
enum class HeaderVote { none, word_above_numbers, stranger, familiar, familiar_letter, fraction };

bool has_fraction(const Number& number) { return number.mark != NumberMark::none; }

/// What the cells of a column are, without its gaps.
struct ColumnMakeUp {
  std::unordered_set<std::string_view> distinct;
  std::size_t cells = 0;
  std::size_t numbers = 0;
  std::size_t fractions = 0;
};

ColumnMakeUp make_up_of(std::size_t column, std::span<const StoredRecord* const> rows,
                        const GapWords& gaps) {
  ColumnMakeUp found;
  for (const StoredRecord* record : rows) {
    if (column >= record->fields.size() || gaps.contains(record->fields[column])) continue;
    const std::optional<Number> number = parse_number(record->fields[column]);
    ++found.cells;
    found.numbers += number ? 1 : 0;
    found.fractions += number && has_fraction(*number) ? 1 : 0;
    found.distinct.insert(record->fields[column]);
  }
  return found;
}

HeaderVote header_vote(const std::string& cell, std::size_t column,
                       std::span<const StoredRecord* const> below, const GapWords& gaps) {
  const auto [distinct, cells, numbers, fractions] = make_up_of(column, below, gaps);
  if (cells == 0 || gaps.contains(cell)) return HeaderVote::none;
  if (distinct.contains(cell)) {
    return cell.size() == 1 && numbers == 0 ? HeaderVote::familiar_letter : HeaderVote::familiar;
  }
  if (2 * numbers > cells) {
    const std::optional<Number> number = parse_number(cell);
    if (!number) return HeaderVote::word_above_numbers;
    if (has_fraction(*number)) return HeaderVote::fraction;
    // Such as a year above measurements.
    if (fractions == cells && cells >= 10) return HeaderVote::stranger;
    if (cells < 10 || 2 * distinct.size() > cells) return HeaderVote::familiar;
  }
  return 2 * distinct.size() <= cells ? HeaderVote::stranger : HeaderVote::none;
}

/// A few copies of a row say nothing about it, as files that were joined repeat their header.
std::vector<const StoredRecord*> witnesses_of(const StoredRecord& row,
                                              std::span<const StoredRecord> below) {
  const std::size_t copies = std::ranges::count(below, row.fields, &StoredRecord::fields);
  std::vector<const StoredRecord*> witnesses;
  for (const StoredRecord& record : below) {
    if (5 * copies > below.size() || record.fields != row.fields) witnesses.push_back(&record);
  }
  return witnesses;
}

/// The names 0, 1, 2, … that pandas gives, or 1, 2, 3, …, perhaps after that of the row names.
bool numbers_the_columns(std::span<const std::string> cells) {
  if (cells.front().empty()) cells = cells.subspan(1);
  if (cells.size() < 3) return false;
  const std::size_t first = cells.front() == "0" ? 0 : 1;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (cells[i] != std::to_string(first + i)) return false;
  }
  return true;
}

}  // namespace

RowKind judge_row(const StoredRecord& row, std::span<const StoredRecord> below,
                  const GapWords& gaps) {
  constexpr std::size_t voting_columns = 200;
  const std::vector<const StoredRecord*> witnesses = witnesses_of(row, below);
  std::vector<HeaderVote> votes;
  for (std::size_t j = 0; j < std::min(row.fields.size(), voting_columns); ++j) {
    votes.push_back(header_vote(row.fields[j], j, witnesses, gaps));
  }
  const auto count = [&](HeaderVote vote) -> std::size_t {
    return std::ranges::count(votes, vote);
  };
  const std::size_t words = count(HeaderVote::word_above_numbers);
  const std::size_t strangers = count(HeaderVote::stranger);
  const std::size_t familiar = count(HeaderVote::familiar);
  const std::size_t fractions = count(HeaderVote::fraction);

  if (words > 0 || (fractions == 0 && numbers_the_columns(row.fields))) {
    return fractions > words ? RowKind::values : RowKind::names;
  }
  const std::size_t letters = count(HeaderVote::familiar_letter);
  if (strangers + familiar + letters + fractions == 0) return RowKind::unclear;
  // A letter is easily both a name and a level, as A is of A, B, C. But names do not repeat.
  const std::unordered_set<std::string_view> distinct(row.fields.begin(), row.fields.end());
  const double letter_weight = distinct.size() < row.filled() ? 1 : 0.3;
  const double for_values = familiar + letter_weight * letters + 2.0 * fractions;
  return static_cast<double>(strangers) >= for_values ? RowKind::names : RowKind::values;
}

}  // namespace dagboot
