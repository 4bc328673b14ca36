#pragma once

#include "bytes/byte_stream.hpp"

namespace dagboot {

/// If the first bytes are those of gzip, bzip2 or xz, puts the unpacked stream in their place and
/// returns true. The members of a file follow one another.
bool unpack_if_compressed(ByteStreamPtr& bytes);

}  // namespace dagboot
