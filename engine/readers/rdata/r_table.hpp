#pragma once

#include <string_view>

#include "bytes/byte_stream.hpp"
#include "cells/raw_table.hpp"
#include "dagboot/engine/dataset.hpp"

namespace dagboot {

/// Whether unpacked bytes are those of saveRDS() or save().
bool starts_like_r_file(std::string_view head);

/// The data frame that `sheet` names, or else the first. Throws InputError.
RawTable open_r_table(ByteStream& bytes, const ReadOptions& options, Dialect& dialect);

}  // namespace dagboot
