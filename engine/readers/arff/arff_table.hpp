#pragma once

#include <string_view>

#include "bytes/byte_stream.hpp"
#include "cells/raw_table.hpp"

namespace dagboot {

/// Whether the first line that is no comment starts with "@relation".
bool starts_like_arff(std::string_view text);

/// Weka's format, dense or sparse, from decoded text. Throws InputError.
RawTable open_arff_table(ByteStream& text);

}  // namespace dagboot
