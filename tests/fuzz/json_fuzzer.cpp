#include <cstddef>
#include <cstdint>

#include "bytes/decoding.hpp"
#include "fuzz/fuzz_support.hpp"
#include "json_records/json_table.hpp"

using namespace dagboot;

/// Tables in JSON and JSON Lines. Give it one of each shape as seeds.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  ByteStreamPtr bytes = open_bytes({data, data + size}, "fuzz");
  testing::allow_refusal([&] {
    std::string encoding;
    std::vector<std::string> notices;
    const ByteStreamPtr text = decode_text(std::move(bytes), encoding, notices);
    Dialect dialect;
    testing::require_sound_rows(open_json_table(*text, {}, dialect));
  });
  return 0;
}
