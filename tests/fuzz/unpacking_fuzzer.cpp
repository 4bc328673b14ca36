#include <cstddef>
#include <cstdint>

#include "bytes/unpacking.hpp"
#include "fuzz/fuzz_support.hpp"

using namespace dagboot;

/// The streams of gzip, bzip2 and xz. Give it one of each as seeds.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  ByteStreamPtr bytes = open_bytes({data, data + size}, "fuzz");
  testing::allow_refusal([&] {
    if (!unpack_if_compressed(bytes)) return;
    while (!bytes->next().empty()) {
    }
    testing::require(bytes->next().empty());
  });
  return 0;
}
