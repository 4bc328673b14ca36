#include "dataset/read_dataset.hpp"

#include <new>

#include "dagboot/stats/error.hpp"
#include "dataset/scanning.hpp"
#include "packages/package_table.hpp"
#include "preparation/finishing.hpp"
#include "records/open_records.hpp"
#include "records/table_rows.hpp"

namespace dagboot {

Dataset read_dataset_from(ByteStreamPtr bytes, const ReadOptions& options) {
  FileFindings findings;
  Dialect& dialect = findings.dialect;
  FileContent content = unpack_file(std::move(bytes), dialect);
  auto* const unpacked = std::get_if<ByteStreamPtr>(&content);
  if (const auto format = unpacked != nullptr ? package_format(*unpacked) : std::nullopt) {
    Draft draft =
        scan_table(open_package_table(**unpacked, *format, options, dialect), options, dialect);
    return finish_dataset(std::move(draft), options, dialect);
  }
  TableRows rows(open_records(std::move(content), options, findings), options, dialect);
  dialect.header = rows.layout().has_header;
  dialect.skipped_lines = rows.layout().first_line - 1;
  const RawTable table{.origin = rows.origin(),
                       .names = rows.layout().names,
                       .has_header = dialect.header,
                       .next_row = [&](Record& row) { return rows.next(row); }};
  Draft draft = scan_table(table, options, dialect);
  for (const std::vector<std::string>& notices : {rows.notices(), findings.notices}) {
    draft.notices.insert(draft.notices.begin(), notices.begin(), notices.end());
  }
  return finish_dataset(std::move(draft), options, dialect);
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
