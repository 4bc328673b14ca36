#include <cstddef>
#include <cstdint>

#include "fuzz/fuzz_support.hpp"
#include "rdata/r_table.hpp"

using namespace dagboot;

/// R's files. Save its seeds with compress = FALSE.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  ByteStreamPtr bytes = open_bytes({data, data + size}, "fuzz");
  testing::allow_refusal([&] {
    Dialect dialect;
    testing::require_sound_rows(open_r_table(*bytes, {}, dialect));
  });
  return 0;
}
