#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string>

#include <fmt/format.h>

#include "cells/number.hpp"
#include "columns/amount_reader.hpp"
#include "columns/moments.hpp"
#include "columns/timestamps.hpp"
#include "csv/csv_writer.hpp"
#include "fuzz/fuzz_support.hpp"
#include "records/delimited.hpp"
#include "text/cell_text.hpp"
#include "workbook/cell_values.hpp"

using namespace dagboot;
using testing::require;

/// The parsers of one cell, and the round trip of a cell through a CSV field.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string bytes(data, data + size);
  const std::string_view text = trim_spaces(bytes);
  if (const std::optional<Number> number = parse_number(text)) {
    require(!spells_infinity(text));
    const std::optional<Number> again = parse_number(fmt::format("{}", number->value));
    require(again && again->value == number->value);
    require(!date_text(number->value, {.shows_day = size % 3 == 0, .is_fine = size % 5 == 0},
                       size % 2 == 0)
                 .empty());
  }
  AmountReader amounts;
  for (const std::string_view part : {text.substr(0, size / 2), text}) {
    if (const std::optional<Number> amount = amounts.read(part))
      require(std::isfinite(amount->value));
  }
  require(normalize_text(normalize_text(text)) == normalize_text(text));
  require(std::isfinite(parse_moment(text, static_cast<DateOrder>(size % 2)).value_or(0)));
  require(!(is_date(text) && is_time_of_day(text)));
  require(style_of_format(0, text) == style_of_format(0, fold_case(text)));

  Record record;
  const auto records = split_delimited(open_bytes("x," + csv_field(text), "fuzz"), ',');
  require(records->next(record) && record.fields.size() == 2);
  require(cell_content(record.fields[1]) == text);
  return 0;
}
