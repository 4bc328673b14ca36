#pragma once

#include "dagboot/engine/dataset.hpp"
#include "reading/bytes/byte_stream.hpp"
#include "reading/cells/record.hpp"

namespace dagboot {

enum class RowShape { table, lists };

/// The records of a file of any format and dialect. It describes them in `dialect`, which must
/// outlive the stream and is complete once the last record is read.
RecordStreamPtr open_records(ByteStreamPtr bytes, const ReadOptions& options, Dialect& dialect,
                             RowShape shape = RowShape::table);

}  // namespace dagboot
