#include "columns/number_typing.hpp"

#include <fmt/format.h>

#include "dagboot/stats/error.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

std::string sighting_text(const Sightings& cells, const Origin& origin) {
  return fmt::format("{} at {} {}", excerpt(cells.text), origin.row_word, cells.line);
}

/// Whether the amounts make no sense beside the plain numbers: a few with an unknown unit, as in
/// "12a", or several units where some cells name none.
bool amounts_stray(const ColumnScan& scan) {
  const NumberCells& cells = scan.numbers();
  const std::string& unit = scan.amounts().unit();
  const std::size_t plain = cells.number_count() - cells.amounts().count;
  const bool is_rare =
      !unit.empty() && (unit.size() == 1 || !is_known_unit(unit)) && cells.amounts().count < plain;
  const bool is_unclear = scan.amounts().mixes_units() && cells.has_plain_values();
  return is_rare || is_unclear;
}

/// The words and such amounts together, with the first of them.
Sightings stray_cells(const ColumnScan& scan) {
  const Sightings& words = scan.numbers().words();
  const Sightings& amounts = scan.numbers().amounts();
  if (amounts.count == 0 || !amounts_stray(scan)) return words;
  Sightings strays = words.count > 0 && words.line < amounts.line ? words : amounts;
  strays.count = words.count + amounts.count;
  return strays;
}

/// More of them may mean something, as "below the limit" does, or show the numbers to be codes.
bool are_few_strays(const Sightings& strays, const NumberCells& cells) {
  constexpr std::size_t numbers_per_stray = 20;
  constexpr std::size_t numbers_per_varied_stray = 100;
  constexpr std::size_t numbers_per_lone_stray = 10;
  const bool vary = cells.distinct_words().size() == NumberCells::many_words;
  const std::size_t per_stray = vary ? numbers_per_varied_stray : numbers_per_stray;
  return cells.number_count() >=
         (strays.count == 1 ? numbers_per_lone_stray : strays.count * per_stray);
}

std::string other_strays(const Sightings& strays) {
  return strays.count > 1 ? fmt::format(", the first of {} such cells", strays.count) : "";
}

void treat_stray_cells(DraftColumn& column, const ColumnScan& scan, const Origin& origin) {
  const Sightings strays = stray_cells(scan);
  const std::string others = other_strays(strays);
  if (column.wanted) {
    throw InputError(fmt::format(
        "{}: column {} holds numbers but {} is {}{}; mend it, or make it a gap with `na` {}",
        origin.place(strays.line), excerpt(column.name), excerpt(strays.text),
        spells_infinity(strays.text) ? "infinite" : "not a number", others,
        excerpt(column.name + '=' + strays.text)));
  }
  if (scan.numbers().distinct_words().size() == NumberCells::many_words) {
    return column.leave_out("identifier or free text: it mixes many numbers and many words",
                            "`categorical` keeps a column");
  }
  column.leave_out("unreadable: it holds numbers and stray text",
                   "`na` makes that text a gap, and `categorical` reads levels",
                   sighting_text(strays, origin) + others);
}

void remark_on_marks(DraftColumn& column, const NumberCells& cells, char decimal) {
  const Sightings& doubtful_commas = cells.with(NumberMark::doubtful_comma);
  if (decimal == ',') {
    const Sightings* shown = &cells.with(NumberMark::comma);
    if (shown->count == 0) shown = &doubtful_commas;
    if (shown->count == 0) shown = &cells.with(NumberMark::doubtful_point);
    column.remarks.push_back(
        {"Read the comma as the decimal mark, and points as thousands separators",
         "`decimal` overrides", excerpt(shown->text)});
  } else if (doubtful_commas.count > 0) {
    column.remarks.push_back({"Read commas as thousands separators", "`decimal` overrides",
                              excerpt(doubtful_commas.text)});
  }
}

void remark_on_amounts(DraftColumn& column, const ColumnScan& scan) {
  const Sightings& amounts = scan.numbers().amounts();
  if (amounts.count == 0) return;
  const std::string example = fmt::format("{} for {}", amounts.value, excerpt(amounts.text));
  if (scan.amounts().unit() == duration_unit) {
    column.remarks.push_back(
        {"Read durations as seconds", "`drop` leaves a time of day out", example});
  } else if (scan.amounts().mixes_units()) {
    column.remarks.push_back(
        {"Converted amounts to the unit of the first", "`categorical` reads levels", example});
  } else {
    column.remarks.push_back({"Read amounts as numbers", "`categorical` reads levels", example});
  }
}

}  // namespace

void take_numbers(DraftColumn& column, ColumnScan& scan, const DecimalMarks& marks,
                  Dialect& dialect) {
  NumberCells& cells = scan.numbers();
  if (const Sightings strays = stray_cells(scan); strays.count > 0) {
    // `continuous` claims that every cell is a number.
    if (scan.given() == GivenType::continuous || !are_few_strays(strays, cells))
      return treat_stray_cells(column, scan, marks.origin);
    if (amounts_stray(scan)) cells.forget_amounts();
    column.remarks.push_back({"Read stray text among measurements as gaps",
                              "`na` declares such text, and `categorical` reads levels",
                              sighting_text(strays, marks.origin) + other_strays(strays), true});
  }
  const Sightings& points = cells.with(NumberMark::point);
  const Sightings& commas = cells.with(NumberMark::comma);
  if (points.count > 0 && commas.count > 0 && !column.wanted) {
    return column.leave_out(
        "unreadable: it has both decimal marks", "write one mark throughout",
        sighting_text(points, marks.origin) + " and " + sighting_text(commas, marks.origin));
  }
  const char decimal = marks.of(cells, column.name);
  if (!marks.given) remark_on_marks(column, cells, decimal);
  remark_on_amounts(column, scan);
  if (decimal == ',') dialect.decimal = decimal;
  column.values = cells.take_values(decimal);
}

}  // namespace dagboot
