#pragma once

#include <cstdlib>

#include "cells/raw_table.hpp"
#include "dagboot/stats/error.hpp"
#include "text/cell_text.hpp"

/// librdata loses a few bytes with each file.
extern "C" [[gnu::used]] inline const char* __lsan_default_suppressions() {
  return "leak:librdata";
}

namespace dagboot::testing {

/// libFuzzer reports the input that made a property fail as a crash.
inline void require(bool property) {
  if (!property) std::abort();
}

/// An InputError is a right answer to most inputs. Any other exception is a finding.
template <class Read>
void allow_refusal(Read read) {
  try {
    read();
  } catch (const InputError& error) {
    require(*error.what() != '\0');
  }
}

/// Every row of a table that a reader accepts has valid text in each column.
inline void require_sound_rows(const RawTable& table) {
  require(!table.names.empty());
  for (Record row; table.next_row(row);) {
    require(row.fields.size() == table.names.size());
    for (const std::string_view field : row.fields) require(is_valid_utf8(field));
  }
}

}  // namespace dagboot::testing
