#pragma once

#include <optional>
#include <string>

#include "bytes/byte_stream.hpp"
#include "cells/raw_table.hpp"
#include "packages/package_format.hpp"

namespace dagboot {

/// The file's rows with labels in place of codes, as a CSV file of it would have them.
RawTable open_package_table(ByteStream& bytes, PackageFormat format,
                            const std::optional<std::string>& encoding);

}  // namespace dagboot
