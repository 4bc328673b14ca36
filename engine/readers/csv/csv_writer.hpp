#pragma once

#include <iosfwd>
#include <string>
#include <string_view>

#include "dagboot/engine/table.hpp"
#include "dagboot/stats/error.hpp"

namespace dagboot {

/// A CSV field, quoted where any common dialect needs it. What a spreadsheet would run as a formula
/// gets an apostrophe in front, which our readers remove.
std::string csv_field(std::string_view text);

/// With a header. Gaps are empty, and numbers read back exactly.
void write_csv(std::ostream& out, const Table& table, const StopCheck& should_stop = {});

}  // namespace dagboot
