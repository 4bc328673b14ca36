#pragma once

#include <optional>
#include <string_view>

#include "bytes/byte_stream.hpp"
#include "cells/raw_table.hpp"
#include "dagboot/engine/dataset.hpp"

namespace dagboot {

struct FormatNames {
  /// For the JSON, and for a sentence.
  std::string_view key;
  std::string_view title;
};
FormatNames names_of(Dialect::Format format);

// The formats that say themselves where their table is and what its columns are called. Each
// function gives nothing for any other format, and leaves the stream at its start then.

std::optional<RawTable> open_binary_table(ByteStreamPtr& bytes, const ReadOptions& options,
                                          Dialect& dialect);
/// With `separator` or `skip`, every text is taken for delimited.
std::optional<RawTable> open_text_table(ByteStreamPtr& text, const ReadOptions& options,
                                        Dialect& dialect);

}  // namespace dagboot
