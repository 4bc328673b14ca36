#pragma once

#include <string_view>

#include "bytes/byte_stream.hpp"
#include "cells/raw_table.hpp"

namespace dagboot {

/// A header may well start with "PAR1", but goes on with text.
inline bool starts_like_parquet(std::string_view head) {
  return head.starts_with("PAR1\x15") || head.starts_with("PAR1\x19");
}

/// Feather, which is Arrow's own file, or Arrow's stream.
inline bool starts_like_feather(std::string_view head) {
  return head.starts_with(std::string_view("ARROW1\0\0", 8)) ||
         head.starts_with("\xFF\xFF\xFF\xFF");
}

/// Any of those, read with Apache Arrow. Throws InputError, as does a build without that library.
RawTable open_arrow_table(ByteStream& bytes);

}  // namespace dagboot
