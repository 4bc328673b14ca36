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

/// A workbook, or else the bytes that are left once a compressed file or an archive of one is
/// unpacked.
using FileContent = std::variant<ByteStreamPtr, ZipArchive>;
FileContent unpack_file(ByteStreamPtr bytes, Dialect& dialect);

// These describe the file in `findings`, which must outlive the stream and are complete once it is
// read to its end.

/// The records of an .xlsx or .xls workbook; null for any other content.
RecordStreamPtr open_sheet_records(FileContent& content, const ReadOptions& options,
                                   FileFindings& findings);
ByteStreamPtr open_text(ByteStreamPtr bytes, const ReadOptions& options, FileFindings& findings);
/// The records of that text, in any dialect.
RecordStreamPtr open_text_records(ByteStreamPtr text, const ReadOptions& options, Dialect& dialect,
                                  RowShape shape = RowShape::table);
/// Those of a workbook or of text, with the dialect guessed.
RecordStreamPtr open_records(ByteStreamPtr bytes, FileFindings& findings,
                             RowShape shape = RowShape::table);

}  // namespace dagboot
