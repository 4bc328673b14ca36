#include "bytes/text_file.hpp"

#include "bytes/decoding.hpp"
#include "bytes/unpacking.hpp"

namespace dagboot {

std::string read_text_file(const std::filesystem::path& path) {
  ByteStreamPtr bytes = open_file(path);
  unpack_if_compressed(bytes);
  std::string encoding;
  std::vector<std::string> notices;
  return read_whole(*decode_text(std::move(bytes), encoding, notices));
}

}  // namespace dagboot
