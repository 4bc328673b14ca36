#include "bytes/text_file.hpp"

#include "bytes/decoding.hpp"
#include "bytes/gzip.hpp"

namespace dagboot {

std::string read_text_file(const std::filesystem::path& path) {
  ByteStreamPtr bytes = open_file(path);
  if (is_gzip(bytes)) bytes = unpack_gzip(std::move(bytes));
  std::string encoding;
  std::vector<std::string> notices;
  return read_whole(*decode_text(std::move(bytes), encoding, notices));
}

}  // namespace dagboot
