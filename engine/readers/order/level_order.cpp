#include "order/level_order.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include <fmt/format.h>

#include "cells/number.hpp"
#include "dagboot/stats/error.hpp"
#include "order/numbered_labels.hpp"
#include "order/order_check.hpp"
#include "order/scale_words.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

/// The level with that spelling, or else the one that differs from it only in case or spaces.
std::optional<Level> find_level(const DraftColumn& column, std::string_view name) {
  name = trim_spaces(name);
  auto found = std::ranges::find(column.levels, name);
  if (found == column.levels.end()) {
    const auto key = [](std::string_view text) { return fold_case(normalize_text(text)); };
    found = std::ranges::find(column.levels, key(name), key);
  }
  if (found == column.levels.end()) return std::nullopt;
  return found - column.levels.begin();
}

/// A level may hold commas, so the longest one that the list starts with is meant.
std::string_view take_level(std::string_view& list, const std::vector<DraftColumn*>& columns) {
  constexpr int most_commas = 8;
  std::size_t longest = 0;
  for (std::size_t commas = 0, end = 0; commas <= most_commas && end < list.size();
       ++commas, ++end) {
    end = std::min(list.find(',', end), list.size());
    const auto has_it = [&](const DraftColumn* column) {
      return find_level(*column, list.substr(0, end)).has_value();
    };
    if (std::ranges::any_of(columns, has_it)) longest = end;
  }
  if (longest == 0) {
    throw InputError(fmt::format("`levels`: column {} has no level {}; its levels are {}",
                                 excerpt(columns[0]->name), excerpt(list.substr(0, list.find(','))),
                                 excerpt_list(columns[0]->levels, 12)));
  }
  const std::string_view name = list.substr(0, longest);
  list.remove_prefix(std::min(longest + 1, list.size()));
  return name;
}

void order_by_names(DraftColumn& column, const std::vector<std::string_view>& names) {
  column.order.clear();
  std::vector<bool> listed(column.levels.size());
  for (const std::string_view name : names) {
    const std::optional<Level> level = find_level(column, name);
    if (!level) continue;
    if (listed[*level]) {
      throw InputError(fmt::format("`levels`: {} is listed twice for column {}; list it once",
                                   excerpt(name), excerpt(column.name)));
    }
    listed[*level] = true;
    column.order.push_back(*level);
  }
  std::vector<std::string> missing;
  for (std::size_t level = 0; level < listed.size(); ++level) {
    if (!listed[level]) missing.push_back(column.levels[level]);
  }
  if (missing.empty()) return;
  throw InputError(fmt::format(
      "`levels`: the list for column {} lacks {}; list every level, or make one a gap with `na`",
      excerpt(column.name), excerpt_list(missing)));
}

std::vector<std::string> unplaced_levels(const DraftColumn& column, const ScalePlaces& places) {
  std::vector<std::string> unplaced;
  for (std::size_t level = 0; level < places.size(); ++level) {
    if (!places[level]) unplaced.push_back(column.levels[level]);
  }
  return unplaced;
}

std::string order_text(const DraftColumn& column, const std::vector<Level>& order) {
  // No scale of words is longer.
  constexpr std::size_t most_shown = 14;
  std::string text = excerpt(column.levels[order[0]]);
  for (std::size_t i = 1; i < order.size(); ++i) {
    if (i == most_shown) return text + " < ...";
    text += " < " + excerpt(column.levels[order[i]]);
  }
  return text;
}

/// `none` also stands for an order that is plain: that of numbers, or of two levels.
enum class OrderGuess { none, by_numbers, by_words };

OrderGuess guess_order(DraftColumn& column) {
  using enum OrderGuess;
  if (!column.is_categorical() || !column.order.empty() || column.is_unordered) return none;
  const auto is_numeral = [](const std::string& level) { return parse_number(level).has_value(); };
  const bool are_numerals = std::ranges::all_of(column.levels, is_numeral);
  if (column.is_declared && are_numerals && column.levels.size() > 2) return none;
  ScalePlaces places = place_numbered_labels(column.levels);
  std::vector<std::string> unplaced = unplaced_levels(column, places);
  const bool is_numbered = unplaced.empty();
  if (!is_numbered) {
    ScalePlaces of_words = place_scale_words(column.levels);
    if (auto others = unplaced_levels(column, of_words); others.size() < unplaced.size()) {
      places = std::move(of_words);
      unplaced = std::move(others);
    }
  }
  if (!unplaced.empty()) {
    if (unplaced.size() > 2 || places.size() < unplaced.size() + 3) return none;
    column.remarks.push_back({"Read a scale as unordered, as a level has no place on it",
                              "`na` makes that a gap, and `levels` gives it a place",
                              excerpt_list(unplaced)});
    return none;
  }
  column.order.resize(places.size());
  std::iota(column.order.begin(), column.order.end(), 0);
  std::ranges::sort(column.order, {}, [&](Level level) { return places[level]; });
  // The order of two levels decides no edge.
  if (places.size() == 2 || are_numerals) return none;
  return is_numbered ? by_numbers : by_words;
}

}  // namespace

void apply_given_orders(Draft& draft) {
  for (const GivenOrder& given : draft.given_orders) {
    std::vector<DraftColumn*> columns;
    for (DraftColumn* column : draft.kept_columns()) {
      const bool named = std::ranges::find(given.columns, column->name) != given.columns.end();
      if (named && column->is_categorical()) columns.push_back(column);
    }
    if (columns.empty()) continue;
    std::vector<std::string_view> names;
    for (std::string_view list = given.levels; !list.empty();) {
      names.push_back(take_level(list, columns));
    }
    for (DraftColumn* column : columns) order_by_names(*column, names);
  }
}

void keep_order(DraftColumn& column, const std::vector<std::string>& levels) {
  std::map<std::string_view, Level> positions;
  for (const std::string& level : column.levels) positions.emplace(level, positions.size());
  std::vector<Level> order;
  for (const std::string& level : levels) {
    if (auto found = positions.extract(level)) order.push_back(found.mapped());
  }
  if (positions.empty() && !column.is_unordered) column.order = std::move(order);
}

void guess_orders(Draft& draft) {
  const std::vector<DraftColumn*> columns = draft.kept_columns();
  std::vector<OrderGuess> guesses(columns.size());
  std::ranges::transform(columns, guesses.begin(),
                         [](DraftColumn* column) { return guess_order(*column); });
  std::vector<DraftColumn*> contradicted;
  for (std::size_t j = 0; j < columns.size(); ++j) {
    if (guesses[j] == OrderGuess::none) continue;
    DraftColumn& column = *columns[j];
    const auto witness =
        guesses[j] == OrderGuess::by_words ? contradict_order(columns, j) : std::nullopt;
    if (!witness) {
      column.remarks.push_back({"Read the levels as ordered",
                                "`levels` gives another order, and `categorical` none",
                                order_text(column, column.order), true});
      continue;
    }
    contradicted.push_back(&column);
    column.remarks.push_back(
        {"Read a scale as unordered, as the data do not follow it", "`levels` gives it an order",
         fmt::format("the words suggest {}, but {} rises along {}",
                     order_text(column, column.order), excerpt(witness->column->name),
                     order_text(column, witness->order)),
         true});
  }
  // Only now, so that no verdict depends on the order of the columns.
  for (DraftColumn* column : contradicted) column->order.clear();
}

}  // namespace dagboot
