#include "columns/pairs.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <set>
#include <span>

#include "cells/amount.hpp"
#include "columns/levels.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

using PairTexts = std::array<std::string_view, 2>;

std::optional<PairTexts> split_at_slash(std::string_view text) {
  const std::size_t slash = text.find('/');
  if (slash == std::string_view::npos) return std::nullopt;
  const PairTexts parts = {trim_spaces(text.substr(0, slash)), trim_spaces(text.substr(slash + 1))};
  if (parts[0].empty() || parts[1].empty()) return std::nullopt;
  return parts;
}

/// A unit may follow the second number. A leading zero belongs to a date or a code.
std::optional<std::array<double, 2>> numbers_of_pair(std::string_view text) {
  const std::optional<PairTexts> parts = split_at_slash(text);
  if (!parts || (*parts)[1].find('/') != std::string_view::npos) return std::nullopt;
  const auto is_padded = [](std::string_view part) {
    return part.size() > 1 && part[0] == '0' && is_ascii_digit(part[1]);
  };
  const std::optional<Number> first = parse_number((*parts)[0]);
  const std::optional<Amount> second = parse_amount((*parts)[1]);
  if (!first || !second || std::ranges::any_of(*parts, is_padded)) return std::nullopt;
  return std::array{first->value, second->number.value};
}

/// Months and years make dates such as 3/14 and 2019/20, and fractions have few denominators.
bool could_be_measured(const std::set<double>& values) {
  constexpr std::size_t fewest_values = 4;
  if (values.size() < fewest_values) return false;
  const bool are_months = *values.rbegin() <= 12 && std::ranges::all_of(values, is_whole);
  const bool are_years = *values.begin() >= 1900 && *values.rbegin() <= 2100;
  const auto is_power_of_two = [](double value) {
    return value == 2 || value == 4 || value == 8 || value == 16 || value == 32 || value == 64;
  };
  return !are_months && !are_years && !std::ranges::all_of(values, is_power_of_two);
}

/// A few pairs that repeat, as genotypes and doses do, are levels.
bool are_pairs(const std::vector<std::string_view>& cells) {
  constexpr double least_share = 0.8;
  const auto has_slash = [](std::string_view cell) { return cell.find('/') != cell.npos; };
  if (std::ranges::none_of(cells, has_slash)) return false;
  std::array<std::set<double>, 2> values;
  std::size_t pairs = 0;
  std::size_t others = 0;
  for (const std::string_view cell : std::set(cells.begin(), cells.end())) {
    const std::string_view content = cell_content(cell);
    if (const auto numbers = numbers_of_pair(content)) {
      ++pairs;
      for (const int part : {0, 1}) values[part].insert((*numbers)[part]);
    } else if (!content.empty() && !suggests_gap(content)) {
      ++others;
    }
  }
  return pairs > most_codes && pairs >= least_share * (pairs + others) &&
         std::ranges::all_of(values, could_be_measured);
}

/// "systolic/diastolic" names its own parts, but "pressure (mm/Hg)" does not.
std::array<std::string, 2> part_names(const std::string& name) {
  const std::optional<PairTexts> parts = split_at_slash(name);
  const auto is_word = [](std::string_view part) {
    return part.size() >= 3 && part.find_first_of("/()[] ") == part.npos;
  };
  if (parts && std::ranges::all_of(*parts, is_word))
    return {std::string((*parts)[0]), std::string((*parts)[1])};
  return {name + "_1", name + "_2"};
}

}  // namespace

PairSplitter::PairSplitter(const RawTable& table, std::vector<DraftColumn>& columns)
    : given_columns_(columns.size()) {
  for (std::size_t j = 0; j < given_columns_ && table.first_texts; ++j) {
    if (!are_pairs(table.first_texts(j))) continue;
    pairs_.push_back({j, columns.size()});
    for (std::string& name : part_names(columns[j].name)) {
      while (std::ranges::find(columns, name, &DraftColumn::name) != columns.end()) name += '_';
      columns.push_back({name});
    }
  }
}

void PairSplitter::settle(std::vector<DraftColumn>& columns, ColumnRoles& roles) {
  for (Pair& pair : pairs_) {
    DraftColumn& whole = columns[pair.whole];
    const GivenType type = roles.types[pair.whole];
    const std::span parts(&columns[pair.first_part], 2);
    pair.is_replaced =
        whole.is_kept() && (type == GivenType::none || type == GivenType::continuous);
    pair.is_split = pair.is_replaced || std::ranges::any_of(parts, &DraftColumn::wanted);
    for (std::size_t j = pair.first_part; j < pair.first_part + 2; ++j) {
      DraftColumn& part = columns[j];
      if (!pair.is_split) part.leave_out("it is a part of another column");
      if (!pair.is_replaced) continue;
      if (part.left_out == not_among_columns) part.left_out.clear();
      if (roles.types[j] == GivenType::none) roles.types[j] = type;
      if (!part.is_kept()) continue;
      part.remarks.push_back({"Read pairs of numbers as two measurements",
                              "`categorical` keeps them whole",
                              "the parts of " + excerpt(whole.name), true});
    }
    if (pair.is_replaced) whole.leave_out("it is read as its parts");
  }
}

void PairSplitter::split(Record& row, const ColumnRoles& roles) {
  for (Pair& pair : pairs_) {
    const std::string_view content = cell_content(row.fields[pair.whole]);
    const GapWords& gaps = roles.gaps_of(pair.whole);
    const std::optional<Number> number = parse_number(content);
    PairTexts parts = {content, content};
    if (gaps.contains(content) || (number && gaps.contains(number->value))) {
      parts = {};
    } else if (const std::optional<PairTexts> found = split_at_slash(content);
               found && !suggests_gap(content)) {
      parts = *found;
    } else if (parse_amount(content)) {
      // A lone number could be either part, so it strays in both.
      pair.stray = std::string(content) + "/?";
      parts = {pair.stray, pair.stray};
    }
    row.fields.insert(row.fields.end(), parts.begin(), parts.end());
  }
}

std::vector<std::size_t> PairSplitter::final_order() const {
  std::vector<std::size_t> order;
  auto pair = pairs_.begin();
  for (std::size_t j = 0; j < given_columns_; ++j) {
    const bool is_pair = pair != pairs_.end() && pair->whole == j;
    if (!is_pair || !pair->is_replaced) order.push_back(j);
    if (is_pair && pair->is_split)
      order.insert(order.end(), {pair->first_part, pair->first_part + 1});
    if (is_pair) ++pair;
  }
  return order;
}

}  // namespace dagboot
