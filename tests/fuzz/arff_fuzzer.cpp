#include <cstddef>
#include <cstdint>

#include "arff/arff_table.hpp"
#include "bytes/decoding.hpp"
#include "fuzz/fuzz_support.hpp"

using namespace dagboot;

/// ARFF. Give it a dense file and a sparse one as seeds.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  ByteStreamPtr bytes = open_bytes({data, data + size}, "fuzz");
  testing::allow_refusal([&] {
    std::string encoding;
    std::vector<std::string> notices;
    const ByteStreamPtr text = decode_text(std::move(bytes), encoding, notices);
    testing::require_sound_rows(open_arff_table(*text));
  });
  return 0;
}
