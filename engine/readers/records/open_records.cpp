#include "records/open_records.hpp"

#include <algorithm>

#include "bytes/decoding.hpp"
#include "bytes/unpacking.hpp"
#include "dagboot/stats/error.hpp"
#include "records/delimited.hpp"
#include "records/separator.hpp"
#include "text/cell_text.hpp"
#include "workbook/workbook.hpp"
#include "xls/xls_workbook.hpp"

namespace dagboot {
namespace {

/// The first whole lines of a text: enough of them to guess from, even if they are long.
std::string sample_lines(ByteStreamPtr& text, std::size_t skipped_lines) {
  constexpr std::size_t wanted_lines = 20;
  constexpr std::size_t largest_sample = 4 << 20;
  for (std::size_t size = ByteStream::piece_size;; size *= 4) {
    std::string sample = peek_bytes(text, size);
    if (sample.size() < size) return sample;
    const std::size_t lines = std::ranges::count(sample, '\n');
    const bool enough = lines > skipped_lines && lines - skipped_lines >= wanted_lines;
    if (!enough && size < largest_sample) continue;
    if (lines > 0) sample.resize(sample.rfind('\n'));
    return sample;
  }
}

ByteStreamPtr open_only_file(const ZipArchive& archive) {
  const std::vector<std::string> names = archive.file_names();
  if (names.size() == 1) return archive.open(names[0]);
  throw InputError(archive.source() +
                   ": the file is neither an .xlsx workbook nor a zip archive of one file; save "
                   "the table as .xlsx or CSV");
}

void check_text_options(const ReadOptions& options, const std::string& source) {
  if (options.sheet) {
    throw InputError(source + ": the file is text and has no sheets; leave out `sheet`");
  }
  const char separator = options.separator.value_or(',');
  if (!is_ascii(separator) || separator == '"' || separator == '\n' || separator == '\r') {
    throw InputError("`separator`: give an ASCII character other than a quote or a line end");
  }
}

}  // namespace

FileContent unpack_file(ByteStreamPtr bytes, Dialect& dialect) {
  dialect.compressed = unpack_if_compressed(bytes);
  if (!is_zip(bytes)) return bytes;
  ZipArchive archive(*bytes);
  if (is_office_document(archive)) return archive;
  dialect.compressed = true;
  return open_only_file(archive);
}

RecordStreamPtr open_sheet_records(FileContent& content, const ReadOptions& options,
                                   FileFindings& findings) {
  if (const auto* workbook = std::get_if<ZipArchive>(&content))
    return open_workbook(*workbook, options, findings.dialect, findings.notices);
  auto& bytes = std::get<ByteStreamPtr>(content);
  if (!starts_like_xls(peek_bytes(bytes, 4))) return nullptr;
  return open_xls_workbook(*bytes, options, findings.dialect, findings.notices);
}

ByteStreamPtr open_text(ByteStreamPtr bytes, const ReadOptions& options, FileFindings& findings) {
  findings.dialect.format = Dialect::Format::text;
  findings.dialect.encoding = options.encoding.value_or("");
  return decode_text(std::move(bytes), findings.dialect.encoding, findings.notices);
}

RecordStreamPtr open_text_records(ByteStreamPtr text, const ReadOptions& options, Dialect& dialect,
                                  RowShape shape) {
  check_text_options(options, text->source());
  const std::size_t skip = options.skip.value_or(0);
  const std::string sample = sample_lines(text, skip);
  const std::optional<char> declared = declared_separator(sample);
  if (const std::optional<char> known = options.separator ? options.separator : declared) {
    dialect.separator = *known;
  } else {
    dialect.separator =
        shape == RowShape::table ? guess_separator(sample, skip) : guess_list_separator(sample);
  }
  return split_delimited(std::move(text), dialect.separator,
                         std::max<std::size_t>(skip, declared ? 1 : 0));
}

RecordStreamPtr open_records(ByteStreamPtr bytes, FileFindings& findings, RowShape shape) {
  FileContent content = unpack_file(std::move(bytes), findings.dialect);
  if (RecordStreamPtr sheet = open_sheet_records(content, {}, findings)) return sheet;
  return open_text_records(open_text(std::get<ByteStreamPtr>(std::move(content)), {}, findings), {},
                           findings.dialect, shape);
}

}  // namespace dagboot
