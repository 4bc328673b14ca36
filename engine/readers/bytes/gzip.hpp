#pragma once

#include "bytes/byte_stream.hpp"

namespace dagboot {

/// By the first bytes, whatever the file's name.
bool is_gzip(ByteStreamPtr& bytes);

/// All members of a gzip file, one after the other.
ByteStreamPtr unpack_gzip(ByteStreamPtr packed);

}  // namespace dagboot
