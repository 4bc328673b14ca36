#pragma once

#include <memory>
#include <span>
#include <string_view>

namespace dagboot {

/// Unpacks one member of a compressed file.
class Codec {
 public:
  enum class Status { goes_on, ended, damaged };

  Codec() = default;
  virtual ~Codec() = default;
  Codec(const Codec&) = delete;
  Codec& operator=(const Codec&) = delete;

  /// Takes what it reads off `input`, and what it fills off `output`.
  virtual Status unpack(std::string_view& input, std::span<char>& output) = 0;
};

struct Compression {
  std::string_view name;
  std::unique_ptr<Codec> (*make_codec)();
};

/// By a file's first 10 bytes; null for one that is not compressed.
const Compression* compression_of(std::string_view head);

}  // namespace dagboot
