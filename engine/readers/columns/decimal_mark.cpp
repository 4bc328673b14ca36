#include "columns/decimal_mark.hpp"

#include <fmt/format.h>

#include "dagboot/stats/error.hpp"
#include "text/cell_text.hpp"

namespace dagboot {

char DecimalMarks::of(const NumberCells& cells, const std::string& name) const {
  const Sightings& points = cells.with(NumberMark::point);
  const Sightings& commas = cells.with(NumberMark::comma);
  if (points.count > 0 && commas.count > 0) {
    const bool point_is_rare = points.count < commas.count;
    const Sightings& rare = point_is_rare ? points : commas;
    const Sightings& usual = point_is_rare ? commas : points;
    throw InputError(fmt::format(
        "{}: column {} has {} here but {} at {} {}; use one decimal mark, or `categorical`",
        origin.place(rare.line), excerpt(name), excerpt(rare.text), excerpt(usual.text),
        origin.row_word, usual.line));
  }
  if (given) {
    const Sightings& wrong = given == '.' ? commas : points;
    if (wrong.count == 0) return *given;
    throw InputError(fmt::format(
        "{}: {} in column {} is no number with the decimal mark '{}'; mend it, or change `decimal`",
        origin.place(wrong.line), excerpt(wrong.text), excerpt(name), *given));
  }
  if (points.count > 0) return '.';
  return commas.count > 0 ? ',' : without_evidence(cells, name);
}

char DecimalMarks::without_evidence(const NumberCells& cells, const std::string& name) const {
  const Sightings& points = cells.with(NumberMark::doubtful_point);
  const Sightings& commas = cells.with(NumberMark::doubtful_comma);
  const Sightings& doubtful = commas.count > 0 ? commas : points;
  if (doubtful.count == 0) return '.';
  const char mark = commas.count > 0 ? ',' : '.';
  if (of_file == mark) return mark;
  if (!of_file && cells.with(NumberMark::stored).count > 0) return '.';
  if (points.count == 0 || commas.count == 0) {
    const char other_mark = mark == ',' ? '.' : ',';
    if (of_file) return *of_file;
    if (separator == ',' || (mark == '.' && separator != ';')) return '.';
    // Either reading then gives the same graph, as they differ by a factor throughout.
    if (!cells.has_bare_numbers()) return mark;
    // A program that writes 12 for 12.000 writes every tenth number with fewer than three decimals.
    constexpr std::size_t too_many_for_chance = 50;
    if (doubtful.count >= too_many_for_chance) return other_mark;
  } else if (of_file) {
    return *of_file;
  }
  throw InputError(fmt::format(
      "{}: {} in column {} may have decimals or a thousands separator; name the decimal mark with "
      "`decimal=point` or `decimal=comma`",
      origin.place(doubtful.line), excerpt(doubtful.text), excerpt(name)));
}

}  // namespace dagboot
