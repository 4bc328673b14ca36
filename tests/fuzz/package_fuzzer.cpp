#include <cstddef>
#include <cstdint>

#include "fuzz/fuzz_support.hpp"
#include "packages/package_table.hpp"

using namespace dagboot;

/// The files of SPSS, Stata and SAS. Give it one of each as seeds.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  ByteStreamPtr bytes = open_bytes({data, data + size}, "fuzz");
  const std::optional<PackageFormat> format = package_format(peek_bytes(bytes, size));
  if (!format) return 0;
  testing::allow_refusal(
      [&] { testing::require_sound_rows(open_package_table(*bytes, *format, {})); });
  return 0;
}
