#pragma once

#include <string>
#include <vector>

#include "bytes/byte_stream.hpp"

namespace dagboot {

/// Valid UTF-8 without a byte-order mark, with "\n" for every line end. Refuses binary files.
///
/// An empty `encoding` is guessed and filled in, so it must outlive the stream: text without a mark
/// counts as UTF-8 until its first byte beyond ASCII shows whether it is Windows-1252. Stray
/// bytes of that among UTF-8 are read too, with a notice.
ByteStreamPtr decode_text(ByteStreamPtr bytes, std::string& encoding,
                          std::vector<std::string>& notices);

}  // namespace dagboot
