// A table from memory is spelled out row by row and read as a file is, so the two cannot disagree.

#include <algorithm>

#include <fmt/format.h>

#include "bytes/limits.hpp"
#include "dagboot/engine/dataset.hpp"
#include "dagboot/stats/error.hpp"
#include "dataset/scanning.hpp"
#include "preparation/finishing.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

using GivenColumn = std::variant<Column, TextColumn>;

const std::string& given_name(const GivenColumn& given) {
  const auto* column = std::get_if<Column>(&given);
  return column != nullptr ? column->name() : std::get<TextColumn>(given).name;
}

std::size_t given_rows(const GivenColumn& given) {
  const auto* column = std::get_if<Column>(&given);
  return column != nullptr ? column->size() : std::get<TextColumn>(given).codes.size();
}

std::string_view spell_cell(const TextColumn& column, std::size_t row) {
  const std::int32_t code = column.codes[row];
  if (code < 0) return {};
  if (static_cast<std::size_t>(code) < column.texts.size()) return column.texts[code];
  throw InputError(fmt::format("column {}, row {}: the code {} is none of its {} texts",
                               excerpt(column.name), row + 1, code, column.texts.size()));
}

/// A number's shortest spelling reads back as the same double.
std::string_view spell_cell(const Column& column, std::size_t row, std::string& buffer) {
  if (column.is_gap(row)) return {};
  if (column.is_categorical()) return column.variable().levels[column.codes()[row]];
  // Not fmt::format_to, which Clang cannot link to a fmt 9 that GCC built.
  buffer = fmt::format("{}", column.values()[row]);
  return buffer;
}

void check_given_columns(const std::vector<GivenColumn>& columns) {
  if (columns.empty() || columns.size() > limits::columns) {
    throw InputError(fmt::format("the table has {} columns; give from 1 to the limit of {}",
                                 columns.size(), limits::columns));
  }
  for (const GivenColumn& column : columns) {
    if (given_rows(column) == given_rows(columns[0])) continue;
    throw InputError(fmt::format("column {} has {} rows but {} has {}; make them equal",
                                 excerpt(given_name(column)), given_rows(column),
                                 excerpt(given_name(columns[0])), given_rows(columns[0])));
  }
}

}  // namespace

Dataset prepare_dataset(const std::vector<GivenColumn>& columns, const ReadOptions& options) {
  check_given_columns(columns);
  RawTable table{.origin = {"the table", "row"}};
  std::vector<bool> stored_numbers;
  for (std::size_t j = 0; j < columns.size(); ++j) {
    table.names.emplace_back(trim_spaces(given_name(columns[j])));
    const auto* column = std::get_if<Column>(&columns[j]);
    stored_numbers.push_back(column != nullptr && !column->is_categorical());
    if (column == nullptr || !column->is_categorical()) continue;
    table.declared.push_back(j);
    const Variable& variable = column->variable();
    for (const Level level : variable.order) table.orders[j].push_back(variable.levels[level]);
  }
  std::vector<std::string> buffers(columns.size());
  table.next_row = [&](Record& record) {
    const std::size_t row = record.line++;
    if (row == given_rows(columns[0])) return false;
    record.fields.resize(columns.size());
    if (row == 0) record.stored_numbers = stored_numbers;
    for (std::size_t j = 0; j < columns.size(); ++j) {
      const auto* column = std::get_if<Column>(&columns[j]);
      record.fields[j] = column != nullptr ? spell_cell(*column, row, buffers[j])
                                           : spell_cell(std::get<TextColumn>(columns[j]), row);
    }
    return true;
  };
  table.first_texts = [&](std::size_t j) -> std::vector<std::string_view> {
    const auto* column = std::get_if<TextColumn>(&columns[j]);
    if (column == nullptr) return {};
    const std::vector<std::string>& texts = column->texts;
    return {texts.begin(), texts.begin() + std::min(texts.size(), RawTable::sampled_texts)};
  };
  Dialect dialect;
  Draft draft = scan_table(table, options, dialect);
  return finish_dataset(std::move(draft), options, dialect);
}

Dataset prepare_dataset(const Table& table, const ReadOptions& options) {
  return prepare_dataset(std::vector<GivenColumn>(table.columns().begin(), table.columns().end()),
                         options);
}

}  // namespace dagboot
