#include "cells/record.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "text/cell_text.hpp"

namespace dagboot {

StoredRecord::StoredRecord(const Record& record)
    : line(record.line), commented(record.commented), stored_numbers(record.stored_numbers) {
  fields.reserve(record.fields.size());
  for (const std::string_view field : record.fields) fields.emplace_back(cell_content(field));
}

std::size_t StoredRecord::filled() const {
  return std::ranges::count_if(fields, [](const std::string& field) { return !field.empty(); });
}

std::size_t StoredRecord::extent() const {
  std::size_t extent = fields.size();
  while (extent > 0 && fields[extent - 1].empty()) --extent;
  return extent;
}

std::string StoredRecord::text() const {
  std::string joined = fields[0];
  for (std::size_t j = 1; j < fields.size(); ++j) joined += "," + fields[j];
  return joined;
}

void StoredRecord::lend_to(Record& record) const {
  record.fields.assign(fields.begin(), fields.end());
  record.line = line;
  record.commented = commented;
  record.stored_numbers = stored_numbers;
}

std::string Origin::place(std::size_t line) const {
  return fmt::format("{}, {} {}", source, row_word, line);
}

bool RecordStream::next(Record& record) {
  const auto is_empty = [](std::string_view field) { return trim_spaces(field).empty(); };
  do {
    record.fields.clear();
    if (!read(record)) return false;
  } while (std::ranges::all_of(record.fields, is_empty));
  return true;
}

}  // namespace dagboot
