#include "columns/typing.hpp"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/format.h>

#include "bytes/limits.hpp"
#include "cells/gap_words.hpp"
#include "columns/levels.hpp"
#include "columns/non_variables.hpp"
#include "columns/number_typing.hpp"
#include "columns/spelling_census.hpp"
#include "dagboot/stats/error.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

bool holds_numbers(const ColumnScan& scan) {
  if (scan.form() != ColumnScan::Form::spellings) return scan.form() == ColumnScan::Form::numbers;
  return scan.given() == GivenType::none && SpellingCensus(scan).is_numeric();
}

/// The decimal mark that the numeric columns show, if they show exactly one.
std::optional<char> evident_decimal_mark(std::span<const ScannedColumn> columns) {
  const auto somewhere = [&](NumberMark mark) {
    return std::ranges::any_of(columns, [&](const ScannedColumn& column) {
      return column.scan.shows(mark) && holds_numbers(column.scan);
    });
  };
  const bool points = somewhere(NumberMark::point);
  if (points == somewhere(NumberMark::comma)) return std::nullopt;
  return points ? '.' : ',';
}

/// A tick box holds a mark or the option's own text where it is ticked, and else nothing.
bool is_tick_box(const DraftColumn& column, const ColumnScan& scan) {
  if (column.levels.size() != 1 || column.gap_count() == 0 || !scan.gap_words_seen().empty()) {
    return false;
  }
  const std::string level = fold_case(column.levels[0]);
  for (const std::string_view tick : {"x", "✓", "✔", "yes", "checked", "selected"}) {
    if (level == tick) return true;
  }
  const std::string name = fold_case(column.name);
  return name == level || (level.size() > 1 && name.find(level) != std::string::npos);
}

void remark_on_many_levels(DraftColumn& column) {
  constexpr std::size_t many_levels = 50;
  if (column.levels.size() <= many_levels) return;
  column.remarks.push_back(
      {"Kept a great many levels, which leave few rows to each", "`drop` leaves a column out",
       fmt::format("{} of them, such as {}", column.levels.size(), excerpt(column.levels[0]))});
}

/// A factor may have been made from untidy text without a look.
void remark_on_declared_levels(DraftColumn& column) {
  remark_on_many_levels(column);
  std::map<std::string, std::string> by_folded;
  for (const std::string& level : column.levels) {
    const auto [other, is_new] = by_folded.try_emplace(fold_case(trim_spaces(level)), level);
    // Genotypes such as "Aa" and "aa" differ on purpose.
    if (is_new || level.size() < 3) continue;
    return column.remarks.push_back({"Kept levels apart that differ only in case or spaces",
                                     "give the column as text to have them joined",
                                     excerpt(other->second) + " and " + excerpt(level)});
  }
}

class ColumnTyper {
 public:
  ColumnTyper(std::span<ScannedColumn> columns, const ReadOptions& options, const Origin& origin,
              Dialect& dialect)
      : columns_(columns),
        options_(options),
        marks_{options.decimal, evident_decimal_mark(columns), dialect.separator, origin},
        dialect_(dialect) {}

  void type(std::size_t position) {
    const auto& [column, scan] = columns_[position];
    if (holds_numbers(scan)) {
      type_numbers(position);
    } else {
      type_spellings(*column, columns_[position].scan);
    }
  }

 private:
  void type_spellings(DraftColumn& column, ColumnScan& scan) const {
    if (scan.form() == ColumnScan::Form::spellings) {
      set_levels_from_spellings(column, scan, options_.keep_case);
      column.repeat_cells(scan.weights());
    }
    const bool overflows =
        scan.form() == ColumnScan::Form::overflowed || column.levels.size() > limits::levels;
    if (scan.given() != GivenType::none) {
      if (scan.given() == GivenType::declared && !column.wanted) remark_on_declared_levels(column);
      if (!overflows) return;
      throw InputError(fmt::format(
          "{}: column {} is over the limit of {} levels; group its values, or leave it out with "
          "`drop`",
          marks_.origin.source, excerpt(column.name), limits::levels));
    }
    if (overflows) {
      return column.leave_out("identifier, free text or timestamp: it is over the limit of levels",
                              "group its values to keep it");
    }
    if (options_.missing != MissingPolicy::level && is_tick_box(column, scan)) {
      for (Level& code : column.codes) code = code == gap_level ? 0 : 1;
      column.levels = {"no", "yes"};
      return column.remarks.push_back(
          {"Read tick boxes as yes, or no where empty", "`drop` leaves a column out"});
    }
    screen_words(column);
    if (column.is_kept()) remark_on_levels(column, SpellingCensus(scan));
  }

  void type_numbers(std::size_t position) {
    DraftColumn& column = *columns_[position].draft;
    ColumnScan& scan = columns_[position].scan;
    // One column at a time, as most of these are codes that return to two bytes a cell.
    scan.convert_to_numbers();
    take_numbers(column, scan, marks_, dialect_);
    if (!column.is_kept()) return;
    column.repeat_cells(scan.weights());
    if (scan.given() == GivenType::continuous) return;
    if (scan.amounts().unit() == duration_unit) {
      screen_clock(column, position > 0 ? columns_[position - 1].draft->name : "");
    } else {
      screen_numbers(column, position == 0);
    }
    if (!column.is_kept()) return;
    const bool is_coded = holds_codes(column);
    const std::vector<double> distinct =
        distinct_values(column.values, is_coded ? most_coded_levels : most_codes);
    if (distinct.empty() || distinct.size() > most_coded_levels ||
        !(is_coded || are_codes(distinct)))
      return;
    set_levels_from_values(column, distinct);
    if (is_coded && distinct.size() > 2) {
      column.order.clear();
      column.is_unordered = true;
      return column.remarks.push_back(
          {"Read numbers that are named like codes as levels without an order",
           "`continuous` or `levels` overrides"});
    }
    column.remarks.push_back(
        {"Read numbers with few different values as categorical", "`continuous` overrides"});
  }

  void remark_on_levels(DraftColumn& column, const SpellingCensus& census) const {
    remark_on_many_levels(column);
    if (const auto word = std::ranges::find_if(column.levels, is_usual_gap_word);
        word != column.levels.end()) {
      column.remarks.push_back({"Read a usual word for a gap as a level",
                                "`na` replaces the usual words, so list it too", excerpt(*word)});
    }
    if (census.number_cells <= census.word_cells) return;
    column.remarks.push_back({"Read numbers mixed with words as categorical",
                              "`na` makes a word a gap",
                              fmt::format("{} at {} {}", excerpt(census.first_word->content),
                                          marks_.origin.row_word, census.first_word->first_line)});
  }

  std::span<ScannedColumn> columns_;
  const ReadOptions& options_;
  DecimalMarks marks_;
  Dialect& dialect_;
};

}  // namespace

std::vector<std::string> gap_words_in(std::span<const ScannedColumn> columns) {
  std::set<std::string> seen;
  for (const ScannedColumn& column : columns) {
    seen.insert(column.scan.gap_words_seen().begin(), column.scan.gap_words_seen().end());
  }
  return {seen.begin(), seen.end()};
}

void type_columns(std::span<ScannedColumn> columns, const ReadOptions& options,
                  const Origin& origin, Dialect& dialect) {
  for (ScannedColumn& column : columns) column.scan.settle_gap_marks();
  ColumnTyper typer(columns, options, origin, dialect);
  for (std::size_t position = 0; position < columns.size(); ++position) typer.type(position);
}

}  // namespace dagboot
