#include "csv/csv_writer.hpp"

#include <algorithm>
#include <iterator>
#include <ostream>
#include <vector>

#include <fmt/format.h>

#include "text/cell_text.hpp"

namespace dagboot {
namespace {

bool is_negative_decimal(std::string_view text) {
  return text.size() > 1 && text[0] == '-' && is_ascii_digit(text[1]) &&
         text.find_first_not_of("0123456789.", 1) == std::string_view::npos;
}

}  // namespace

std::string csv_field(std::string_view text) {
  const bool guarded = resembles_formula(text) && !is_negative_decimal(text);
  const bool quoted = text.find_first_of("\",;|\t\r\n") != std::string_view::npos ||
                      text.starts_with('#') || trim_spaces(text) != text;
  std::string field = quoted ? "\"" : "";
  if (guarded) field += '\'';
  for (const char letter : text) field.append(letter == '"' ? 2 : 1, letter);
  if (quoted) field += '"';
  return field;
}

void write_csv(std::ostream& out, const Table& table, const StopCheck& should_stop) {
  if (table.column_count() == 0) return;
  std::string line;
  std::vector<std::vector<std::string>> level_fields;
  for (const Column& column : table.columns()) {
    line += csv_field(column.name()) + ',';
    std::ranges::transform(column.variable().levels,
                           std::back_inserter(level_fields.emplace_back()), csv_field);
  }
  const auto end_line = [&] {
    line.back() = '\n';
    out << line;
    line.clear();
  };
  end_line();
  for (std::size_t row = 0; row < table.row_count() && out; ++row) {
    throw_if_stopped(should_stop);
    for (std::size_t j = 0; j < table.column_count(); ++j) {
      const Column& column = table[j];
      if (!column.is_gap(row)) {
        line += column.is_categorical() ? level_fields[j][column.codes()[row]]
                                        : fmt::format("{}", column.values()[row]);
      }
      line += ',';
    }
    end_line();
  }
}

}  // namespace dagboot
