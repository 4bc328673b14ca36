#pragma once

#include "bytes/byte_stream.hpp"
#include "dagboot/engine/dataset.hpp"

namespace dagboot {

/// What `read_dataset` does once the file is open.
Dataset read_dataset_from(ByteStreamPtr bytes, const ReadOptions& options = {});

}  // namespace dagboot
