#pragma once

#include "cells/raw_table.hpp"
#include "dagboot/engine/dataset.hpp"
#include "packages/package_file.hpp"

namespace dagboot {

/// The file's rows with labels in place of codes, as a CSV file of it would have them.
RawTable open_package_table(ByteStream& bytes, PackageFormat format, const ReadOptions& options,
                            Dialect& dialect);

}  // namespace dagboot
