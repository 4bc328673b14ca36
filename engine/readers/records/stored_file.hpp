#pragma once

#include <vector>

#include "records/open_records.hpp"

namespace dagboot {

/// All records of a small file, without its comments.
struct StoredFile {
  Origin origin;
  std::vector<StoredRecord> records;
};

StoredFile store_file(ByteStreamPtr bytes, RowShape shape);

}  // namespace dagboot
