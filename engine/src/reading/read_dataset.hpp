#pragma once

#include "dagboot/engine/dataset.hpp"
#include "reading/bytes/byte_stream.hpp"

namespace dagboot {

/// What `read_dataset` does once the file is open.
Dataset read_dataset_from(ByteStreamPtr bytes, const ReadOptions& options = {});

}  // namespace dagboot
