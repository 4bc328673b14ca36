#include "packages/date_formats.hpp"

#include <algorithm>
#include <initializer_list>

#include "text/cell_text.hpp"

namespace dagboot {
namespace {

bool is_listed_format(std::string_view name, std::string_view list) {
  return list.find(' ' + std::string(name) + ' ') != std::string_view::npos;
}

bool starts_with_any(std::string_view name, std::initializer_list<std::string_view> starts) {
  return std::ranges::any_of(starts,
                             [&](std::string_view start) { return name.starts_with(start); });
}

/// Whole names count, since users call their own formats YEARGRP or DATECAT.
bool is_sas_date_format(std::string_view name) {
  constexpr std::string_view plain =
      " date dateampm datetime day downame dtdate dtmonyy dtwkdatx dtyear dtyyqc hdate hebdate "
      "julday julian mdyampm minguo monname month monyy nengo pdjulg pdjuli qtr qtrr weekdate "
      "weekdatx weekday weeku weekv weekw worddate worddatx year yymon yyqz yyweeku yyweekv "
      "yyweekw ";
  // A last letter may name the separator: a blank, colon, dash, none, period or slash.
  constexpr std::string_view separated = " ddmmyy mmddyy mmyy yymm yymmdd yyq yyqr ";
  if (name.empty()) return false;
  const bool names_separator = std::string_view("bcdnps").find(name.back()) != name.npos;
  // As in EURDFDE, or DEUDFDD with a language in front.
  const bool is_national = name.size() > 5 && name.substr(3, 2) == "df" &&
                           is_listed_format(name.substr(5), " dd de dn dt dwn mn my wdx wkx ");
  return is_national || is_listed_format(name, plain) || is_listed_format(name, separated) ||
         (names_separator && is_listed_format(name.substr(0, name.size() - 1), separated)) ||
         starts_with_any(name, {"nldat", "e8601d", "b8601d", "is8601d", "e8601lx", "b8601lx"});
}

}  // namespace

std::string bare_format_name(std::string_view format) {
  return fold_case(format.substr(0, format.find_last_not_of("0123456789. ") + 1));
}

bool shows_dates(PackageFormat package, std::string_view format) {
  const std::string name = bare_format_name(format);
  if (package == PackageFormat::dta) return starts_with_any(name, {"%t", "%-t", "%d", "%-d"});
  // SPSS's MONTH and WKDAY show the numbers from 1, which are no dates.
  if (package == PackageFormat::sav || package == PackageFormat::por)
    return is_listed_format(name, " date datetime adate edate jdate sdate ymdhms moyr qyr wkyr ");
  return is_sas_date_format(name);
}

}  // namespace dagboot
