#pragma once

#include "cells/record.hpp"
#include "dagboot/engine/dataset.hpp"
#include "workbook/zip_archive.hpp"

namespace dagboot {

/// Whether the archive is an Office document, as an .xlsx file is.
bool is_office_document(const ZipArchive& archive);

/// The rows of the sheet that the options name, or else of the first that shows data.
RecordStreamPtr open_workbook(const ZipArchive& archive, const ReadOptions& options,
                              Dialect& dialect, std::vector<std::string>& notices);

}  // namespace dagboot
