#pragma once

#include <string>
#include <variant>
#include <vector>

#include "bytes/byte_stream.hpp"
#include "cells/record.hpp"
#include "dagboot/engine/dataset.hpp"
#include "workbook/zip_archive.hpp"

namespace dagboot {

enum class RowShape { table, lists };

/// How a file is written, and what there is to say about that.
struct FileFindings {
  Dialect dialect;
  std::vector<std::string> notices;
};

/// A workbook, or else the bytes that are left once gzip or a zip archive of one file is unpacked.
using FileContent = std::variant<ByteStreamPtr, ZipArchive>;
FileContent unpack_file(ByteStreamPtr bytes, Dialect& dialect);

/// The records of a workbook, or of text in any dialect. It describes them in `findings`,
/// which must outlive the stream and are complete once the last record is read.
RecordStreamPtr open_records(FileContent content, const ReadOptions& options,
                             FileFindings& findings, RowShape shape = RowShape::table);

}  // namespace dagboot
