#include <cstddef>
#include <cstdint>

#include "fuzz/fuzz_support.hpp"
#include "packages/package_table.hpp"

using namespace dagboot;

/// The files of SPSS, Stata and SAS. Give it one of each as seeds.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  ByteStreamPtr bytes = open_bytes({data, data + size}, "fuzz");
  const std::optional<PackageFormat> format = package_format(bytes);
  if (!format) return 0;
  testing::allow_refusal([&] {
    Dialect dialect;
    const RawTable table = open_package_table(*bytes, *format, {}, dialect);
    for (Record row; table.next_row(row);)
      testing::require(row.fields.size() == table.names.size());
  });
  return 0;
}
