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

/// The data frames in a file of R, of which there is at least one, read with librdata. Throws
/// InputError, as does a build without that library.
std::vector<RFrame> read_r_frames(ByteStream& bytes, const ReadOptions& options);

}  // namespace dagboot
