#pragma once

#include <optional>
#include <string>
#include <vector>

#include "bytes/byte_stream.hpp"
#include "held/held_table.hpp"
#include "packages/package_format.hpp"

namespace dagboot {

/// What a package says about a variable besides its cells and labels.
struct PackageVariable {
  bool is_text = false;
  bool is_ordinal = false;
  /// Some of its gaps hold a value which the file declares missing.
  bool has_declared_gaps = false;
};

struct PackageFile {
  /// At least one column, all of one length.
  HeldTable table;
  /// One for each column.
  std::vector<PackageVariable> variables = {};
};

/// Reads with ReadStat. A SAS file's labels come from a catalogue beside it. Throws InputError.
PackageFile read_package_file(ByteStream& bytes, PackageFormat format,
                              const std::optional<std::string>& encoding);

}  // namespace dagboot
