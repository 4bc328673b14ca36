#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "bytes/byte_stream.hpp"
#include "cells/record.hpp"
#include "dagboot/engine/dataset.hpp"

namespace dagboot {

/// Whether the bytes are in the container of Excel 97 to 2003, which also holds encrypted .xlsx.
inline bool starts_like_xls(std::string_view head) { return head.starts_with("\xD0\xCF\x11\xE0"); }

/// As `open_workbook`, with FreeXL. Throws InputError, as does a build without that library.
RecordStreamPtr open_xls_workbook(ByteStream& bytes, const ReadOptions& options, Dialect& dialect,
                                  std::vector<std::string>& notices);

}  // namespace dagboot
