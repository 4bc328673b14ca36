#include "reading/columns/typing.hpp"

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "dagboot/stats/error.hpp"
#include "reading/bytes/limits.hpp"
#include "reading/columns/decimal_mark.hpp"
#include "reading/columns/levels.hpp"
#include "reading/columns/non_variables.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

/// The numbers and the words among the spellings of a column.
struct SpellingCensus {
  explicit SpellingCensus(const ColumnScan& scan) {
    std::vector<double> values;
    for (const CellSpelling& spelling : scan.spellings()) {
      if (spelling.number) {
        values.push_back(spelling.number->value);
        number_cells += spelling.count;
      } else if (!spelling.is_gap) {
        if (word_cells == 0) first_word = &spelling;
        word_cells += spelling.count;
        has_plain_words = has_plain_words || !spells_infinity(spelling.content);
      }
    }
    distinct = distinct_values(values, most_codes);
  }

  /// Words beside a few codes, as in 0, 1, 2, "more", are levels. Beside measurements they stray.
  bool is_numeric() const {
    if (number_cells == 0) return false;
    return !has_plain_words || (!are_codes(distinct) && number_cells >= word_cells);
  }

  std::vector<double> distinct;
  std::size_t number_cells = 0;
  std::size_t word_cells = 0;
  const CellSpelling* first_word = nullptr;
  bool has_plain_words = false;
};

class ColumnTyper {
 public:
  ColumnTyper(const ReadOptions& options, const Origin& origin, std::vector<std::string> gap_words)
      : options_(options), origin_(origin), gap_words_(std::move(gap_words)) {}

  void type_spellings(DraftColumn& column, ColumnScan& scan) const {
    if (scan.form() == ColumnScan::Form::spellings) {
      set_levels_from_spellings(column, scan, options_.keep_case);
    }
    const bool overflows =
        scan.form() == ColumnScan::Form::overflowed || column.levels.size() > limits::levels;
    if (scan.given() != GivenType::none) {
      if (!overflows) return;
      throw InputError(fmt::format(
          "{}: column {} is over the limit of {} levels; group its values, or leave it out with "
          "`drop`",
          origin_.source, excerpt(column.name), limits::levels));
    }
    if (overflows) {
      return column.leave_out("identifier, free text or timestamp: it is over the limit of levels",
                              "group its values to keep it");
    }
    screen_words(column, options_.weights.has_value());
    if (column.is_kept()) remark_on_levels(column, SpellingCensus(scan));
  }

  void type_numbers(DraftColumn& column, ColumnScan& scan, const DecimalMarks& marks, bool is_first,
                    Dialect& dialect) const {
    NumberCells& cells = scan.numbers();
    if (cells.words().count > 0) return treat_stray_words(column, scan);
    const char decimal = marks.of(cells, column.name);
    remark_on_marks(column, cells, decimal);
    if (decimal == ',') dialect.decimal = decimal;
    column.values = cells.take_values(decimal);
    if (scan.given() == GivenType::continuous) return;
    screen_numbers(column, is_first);
    const std::vector<double> distinct = distinct_values(column.values, most_codes);
    if (distinct.empty() || !are_codes(distinct)) return;
    set_levels_from_values(column, distinct);
    column.remarks.push_back(
        {"Read numbers with few different values as categorical", "`continuous` overrides"});
  }

 private:
  void remark_on_levels(DraftColumn& column, const SpellingCensus& census) const {
    constexpr std::size_t many_levels = 50;
    if (column.levels.size() > many_levels) {
      column.remarks.push_back(
          {"Kept a great many levels, which leave few rows to each", "`drop` leaves a column out",
           fmt::format("{} of them, such as {}", column.levels.size(), excerpt(column.levels[0]))});
    }
    if (census.number_cells <= census.word_cells) return;
    column.remarks.push_back({"Read numbers mixed with words as categorical",
                              "`na` makes a word a gap",
                              fmt::format("{} at {} {}", excerpt(census.first_word->content),
                                          origin_.row_word, census.first_word->first_line)});
  }

  void remark_on_marks(DraftColumn& column, const NumberCells& cells, char decimal) const {
    if (options_.decimal) return;
    const auto first_of = [&](NumberMark sure, NumberMark doubtful) -> const Sightings& {
      return cells.with(cells.with(sure).count > 0 ? sure : doubtful);
    };
    if (decimal == ',') {
      const Sightings& commas = first_of(NumberMark::comma, NumberMark::doubtful_comma);
      const Sightings& shown = commas.count > 0 ? commas : cells.with(NumberMark::doubtful_point);
      column.remarks.push_back(
          {"Read the comma as the decimal mark, and points as thousands "
           "separators",
           "`decimal` overrides", excerpt(shown.text)});
    } else if (const Sightings& commas = cells.with(NumberMark::doubtful_comma); commas.count > 0) {
      column.remarks.push_back(
          {"Read commas as thousands separators", "`decimal` overrides", excerpt(commas.text)});
    }
  }

  void treat_stray_words(DraftColumn& column, const ColumnScan& scan) const {
    const NumberCells& cells = scan.numbers();
    const Sightings& words = cells.words();
    if (scan.given() == GivenType::none &&
        cells.distinct_words().size() == NumberCells::many_words &&
        (names_an_identifier(column.name) || 2 * words.count > cells.number_count())) {
      return column.leave_out("identifier or free text: it mixes many numbers and many words",
                              "`categorical` keeps a column");
    }
    const bool infinite = spells_infinity(words.text);
    // `na` replaces the list, so the advice keeps the gaps that the file already has.
    std::string gap_list;
    for (const std::string& word : gap_words_) gap_list += word + ',';
    throw InputError(fmt::format(
        "{}: column {} holds numbers but {} is {}{}; mend it, make it a gap with `na` {}, or {}",
        origin_.place(words.line), excerpt(column.name), excerpt(words.text),
        infinite ? "infinite" : "not a number",
        words.count > 1 ? fmt::format(" (the first of {} such cells)", words.count) : "",
        excerpt(gap_list + words.text),
        scan.given() == GivenType::none ? "use `categorical` or `drop` for the column"
                                        : "leave the column out with `drop`"));
  }

  const ReadOptions& options_;
  const Origin& origin_;
  std::vector<std::string> gap_words_;
};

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
  // Elsewhere than in text, true numbers have a point whatever those typed as text have.
  const bool is_text = dialect.format == Dialect::Format::text;
  const DecimalMarks marks{.given = options.decimal,
                           .of_file = is_text ? evident_decimal_mark(columns) : std::nullopt,
                           .separator = dialect.separator,
                           .origin = origin};
  const ColumnTyper typer(options, origin, gap_words_in(columns));
  for (ScannedColumn& column : columns) {
    if (holds_numbers(column.scan)) {
      // One column at a time, as most of these are codes that return to two bytes a cell.
      column.scan.convert_to_numbers();
      typer.type_numbers(*column.draft, column.scan, marks, &column == columns.data(), dialect);
    } else {
      typer.type_spellings(*column.draft, column.scan);
    }
  }
}

}  // namespace dagboot
