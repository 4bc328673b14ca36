#pragma once

#include <string_view>

#include "bytes/byte_stream.hpp"
#include "cells/raw_table.hpp"
#include "dagboot/engine/dataset.hpp"

namespace dagboot {

/// Whether the text starts as JSON does, and not as a header such as "[id],[name]".
bool starts_like_json(std::string_view text);

/// The table in JSON or JSON Lines that `sheet` names, or else the largest, from decoded text.
/// Throws InputError.
RawTable open_json_table(ByteStream& text, const ReadOptions& options, Dialect& dialect);

}  // namespace dagboot
