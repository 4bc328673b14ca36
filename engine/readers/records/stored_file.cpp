#include "records/stored_file.hpp"

#include <bit>

#include "system/memory.hpp"

namespace dagboot {

StoredFile store_file(ByteStreamPtr bytes, RowShape shape) {
  FileFindings findings;
  const RecordStreamPtr records = open_records(std::move(bytes), findings, shape);
  StoredFile file{records->origin(), {}};
  double stored_bytes = 0;
  for (Record record; records->next(record);) {
    // "#1,#2" is a row of names, and "# a note" or "#note" is not.
    const std::string_view first = record.fields[0];
    const bool is_note = first == "#" || first.starts_with("# ") || record.fields.size() == 1;
    if (record.commented && is_note) continue;
    file.records.emplace_back(record);
    stored_bytes += sizeof(StoredRecord) + record.fields.size() * sizeof(std::string);
    if (!std::has_single_bit(file.records.size())) continue;
    require_memory(2 * stored_bytes, "reading " + file.origin.source, "give a smaller file");
  }
  return file;
}

}  // namespace dagboot
