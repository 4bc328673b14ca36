#include <cstddef>
#include <cstdint>

#include "columnar/arrow_table.hpp"
#include "fuzz/fuzz_support.hpp"

using namespace dagboot;

/// Parquet and Feather, in a build that has Arrow. Give it uncompressed files as seeds.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  ByteStreamPtr bytes = open_bytes({data, data + size}, "fuzz");
  testing::allow_refusal([&] { testing::require_sound_rows(open_arrow_table(*bytes)); });
  return 0;
}
