#include <cstddef>
#include <cstdint>

#include "bytes/limits.hpp"
#include "fuzz/fuzz_support.hpp"
#include "workbook/sheet.hpp"

using namespace dagboot;

/// A sheet's XML, which mutations of a whole workbook would seldom reach past the zip's checksum.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  testing::allow_refusal([&] {
    const SheetContext context{.shared_strings = {"a", "", "#b"},
                               .styles = {{}, {.shows_day = true}}};
    const auto open_xml = [&] { return open_bytes({data, data + size}, "fuzz"); };
    const RecordStreamPtr records = sheet_records(
        open_xml(), std::make_shared<SheetContext>(context), 0, read_merged_cells(open_xml));
    for (Record record; records->next(record);) {
      testing::require(StoredRecord(record).extent() <= limits::columns);
    }
  });
  return 0;
}
