#include "held/held_table.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <memory>

#include <fmt/format.h>

#include "bytes/limits.hpp"
#include "dagboot/stats/error.hpp"
#include "system/memory.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

class HeldRows {
 public:
  explicit HeldRows(std::deque<HeldColumn> columns)
      : columns_(std::move(columns)), buffers_(columns_.size()) {
    for (HeldColumn& column : columns_) {
      column.text_positions = {};
      if (!column.unreadable) rows_ = column.cells.size();
    }
  }

  void use_codes(std::size_t column) { columns_[column].labels.clear(); }

  std::vector<std::string_view> first_texts(std::size_t column) const {
    const std::vector<std::string>& texts = columns_[column].texts;
    return {texts.begin(), texts.begin() + std::min(texts.size(), RawTable::sampled_texts)};
  }

  bool next(Record& record) {
    const std::size_t row = record.line++;
    if (row == rows_) return false;
    record.fields.assign(columns_.size(), {});
    record.stored_numbers.assign(columns_.size(), false);
    for (std::size_t j = 0; j < columns_.size(); ++j) {
      const HeldColumn& column = columns_[j];
      if (column.unreadable || std::isnan(column.cells[row])) continue;
      const double cell = column.cells[row];
      const std::string* text =
          column.is_text[row] ? &column.texts[static_cast<std::size_t>(cell)] : nullptr;
      if (!column.labels.empty()) {
        const auto label = column.labels.find(text != nullptr ? HeldValue(*text) : cell);
        if (label != column.labels.end()) text = &label->second;
      }
      record.stored_numbers[j] = text == nullptr;
      record.fields[j] = text != nullptr ? *text : spell_number(cell, j);
    }
    return true;
  }

 private:
  const std::string& spell_number(double number, std::size_t column) {
    return buffers_[column] = columns_[column].is_single
                                  ? fmt::format("{}", static_cast<float>(number))
                                  : fmt::format("{}", number);
  }

  std::deque<HeldColumn> columns_;
  std::vector<std::string> buffers_;
  std::size_t rows_ = 0;
};

}  // namespace

HeldColumn& HeldTable::add_column(std::string_view name) {
  if (columns_.size() == limits::columns) {
    throw InputError(fmt::format("{}: the file is over the limit of {} columns; give fewer",
                                 origin_.source, limits::columns));
  }
  return columns_.emplace_back(HeldColumn{std::string(name)});
}

void HeldTable::add_gap(HeldColumn& column) {
  add_cell(column, std::numeric_limits<double>::quiet_NaN(), false);
}

void HeldTable::add_number(HeldColumn& column, double number) { add_cell(column, number, false); }

void HeldTable::add_whole(HeldColumn& column, std::int64_t number) {
  constexpr std::int64_t largest_exact = std::int64_t{1} << std::numeric_limits<double>::digits;
  if (number < -largest_exact || number > largest_exact)
    return add_text(column, std::to_string(number));
  add_number(column, static_cast<double>(number));
}

void HeldTable::add_text(HeldColumn& column, std::string_view text) {
  if (text.size() > limits::field_bytes) {
    throw InputError(fmt::format("{}: a cell is over the length limit of {}; shorten it",
                                 origin_.place(column.cells.size() + 1),
                                 format_bytes(limits::field_bytes)));
  }
  const auto [entry, is_new] =
      column.text_positions.try_emplace(std::string(text), column.texts.size());
  if (is_new) {
    column.texts.emplace_back(text);
    held_bytes_ += 2 * (sizeof(*entry) + text.size());
  }
  add_cell(column, static_cast<double>(entry->second), true);
}

void HeldTable::pad(HeldColumn& column, std::size_t rows) {
  while (column.cells.size() < rows) add_gap(column);
}

void HeldTable::add_cell(HeldColumn& column, double cell, bool is_text) {
  held_bytes_ += sizeof(cell);
  // Vectors double their room, so the next check is due once as much again is held.
  if (held_bytes_ > 2 * checked_bytes_) {
    checked_bytes_ = held_bytes_;
    require_memory(2.0 * held_bytes_, "reading " + origin_.source, "give fewer rows or columns");
  }
  column.cells.push_back(cell);
  column.is_text.push_back(is_text);
}

RawTable HeldTable::spell_rows() && {
  RawTable table{.origin = origin_};
  for (std::size_t j = 0; j < columns_.size(); ++j) {
    HeldColumn& column = columns_[j];
    table.names.emplace_back(trim_spaces(column.name));
    if (column.is_declared) table.declared.push_back(j);
    if (column.is_date) table.dates.push_back(j);
    if (column.unreadable) table.unreadable.emplace(j, *column.unreadable);
    if (!column.order.empty()) table.orders[j] = std::move(column.order);
  }
  const auto rows = std::make_shared<HeldRows>(std::move(columns_));
  table.next_row = [rows](Record& record) { return rows->next(record); };
  table.first_texts = [rows](std::size_t column) { return rows->first_texts(column); };
  table.use_codes = [rows](std::size_t column) { rows->use_codes(column); };
  return table;
}

}  // namespace dagboot
