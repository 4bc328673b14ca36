#include <cstddef>
#include <cstdint>

#include "bytes/limits.hpp"
#include "fuzz/fuzz_support.hpp"
#include "xls/xls_workbook.hpp"

using namespace dagboot;

/// Workbooks of Excel 97 to 2003. Give it one as a seed.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  ByteStreamPtr bytes = open_bytes({data, data + size}, "fuzz");
  testing::allow_refusal([&] {
    Dialect dialect;
    std::vector<std::string> notices;
    const RecordStreamPtr records = open_xls_workbook(*bytes, {}, dialect, notices);
    for (Record row; records->next(row);)
      testing::require(StoredRecord(row).extent() <= limits::columns);
  });
  return 0;
}
