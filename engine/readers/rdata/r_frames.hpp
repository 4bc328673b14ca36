#pragma once

#include <string>
#include <vector>

#include "bytes/byte_stream.hpp"
#include "dagboot/engine/dataset.hpp"
#include "held/held_table.hpp"

namespace dagboot {

struct RFrame {
  /// Empty in an .rds file.
  std::string name;
  HeldTable table;
};

struct RFile {
  /// At least one.
  std::vector<RFrame> frames;
  /// An object after them, such as a fitted model, stopped the reading.
  bool has_unread_rest = false;
};

/// Reads with librdata. Throws InputError, as does a build without that library.
RFile read_r_frames(ByteStream& bytes, const ReadOptions& options);

}  // namespace dagboot
