#include "dataset/read_dataset.hpp"

#include <new>

#include "dagboot/stats/error.hpp"
#include "dataset/formats.hpp"
#include "dataset/scanning.hpp"
#include "preparation/finishing.hpp"
#include "records/open_records.hpp"
#include "records/table_rows.hpp"

namespace dagboot {
namespace {

Draft scan_records(RecordStreamPtr records, const ReadOptions& options, Dialect& dialect) {
  TableRows rows(std::move(records), options, dialect);
  dialect.header = rows.layout().has_header;
  dialect.skipped_lines = rows.layout().first_line - 1;
  const RawTable table{.origin = rows.origin(),
                       .names = rows.layout().names,
                       .has_header = dialect.header,
                       .next_row = [&](Record& row) { return rows.next(row); },
                       .first_texts = [&](std::size_t column) { return rows.first_cells(column); }};
  Draft draft = scan_table(table, options, dialect);
  const std::vector<std::string> notices = rows.notices();
  draft.notices.insert(draft.notices.begin(), notices.begin(), notices.end());
  return draft;
}

Draft scan_file(ByteStreamPtr file, const ReadOptions& options, FileFindings& findings) {
  Dialect& dialect = findings.dialect;
  FileContent content = unpack_file(std::move(file), dialect);
  if (RecordStreamPtr sheet = open_sheet_records(content, options, findings))
    return scan_records(std::move(sheet), options, dialect);
  ByteStreamPtr bytes = std::get<ByteStreamPtr>(std::move(content));
  std::optional<RawTable> table = open_binary_table(bytes, options, dialect);
  if (!table) {
    bytes = open_text(std::move(bytes), options, findings);
    table = open_text_table(bytes, options, dialect);
  }
  if (!table)
    return scan_records(open_text_records(std::move(bytes), options, dialect), options, dialect);
  dialect.header = table->has_header;
  return scan_table(*table, options, dialect);
}

}  // namespace

Dataset read_dataset_from(ByteStreamPtr bytes, const ReadOptions& options) {
  FileFindings findings;
  Draft draft = scan_file(std::move(bytes), options, findings);
  draft.notices.insert(draft.notices.begin(), findings.notices.begin(), findings.notices.end());
  return finish_dataset(std::move(draft), options, findings.dialect);
}

Dataset read_dataset(const std::filesystem::path& path, const ReadOptions& options) {
  try {
    return read_dataset_from(open_file(path), options);
  } catch (const std::bad_alloc&) {
    throw InputError(source_name(path) +
                     ": reading needs more memory than the process may use; "
                     "give fewer rows, or fewer columns with `columns`");
  }
}

}  // namespace dagboot
