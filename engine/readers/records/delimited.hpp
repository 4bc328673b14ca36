#pragma once

#include <cstddef>

#include "bytes/byte_stream.hpp"
#include "cells/record.hpp"

namespace dagboot {

/// The separator that stands for any run of spaces and tabs.
inline constexpr char blank_separator = ' ';

/// Splits decoded text as RFC 4180 says, after its first `skipped_lines`. It also takes spaces
/// around a quoted field, quotes inside an unquoted one, and quotes escaped by a backslash.
RecordStreamPtr split_delimited(ByteStreamPtr text, char separator, std::size_t skipped_lines = 0);

}  // namespace dagboot
