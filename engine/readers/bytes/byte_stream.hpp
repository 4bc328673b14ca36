#pragma once

#include <cstddef>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

namespace dagboot {

/// Bytes that arrive piece by piece, so that no file is ever held whole. Unpacking and decoding are
/// streams over streams. Every fault is an InputError.
class ByteStream {
 public:
  static constexpr std::size_t piece_size = 1 << 16;

  explicit ByteStream(std::string source) : source_(std::move(source)) {}
  virtual ~ByteStream() = default;
  ByteStream(const ByteStream&) = delete;
  ByteStream& operator=(const ByteStream&) = delete;

  /// Valid until the next call. Empty at the end, and ever after.
  virtual std::string_view next() = 0;

  /// What messages call the file.
  const std::string& source() const { return source_; }

 private:
  std::string source_;
};

using ByteStreamPtr = std::unique_ptr<ByteStream>;

/// What messages call the file at a path.
std::string source_name(const std::filesystem::path& path);

/// "-" is standard input.
ByteStreamPtr open_file(const std::filesystem::path& path);
ByteStreamPtr open_bytes(std::string bytes, std::string source);

/// At least the next `size` bytes, or all that are left. The stream will still give them.
std::string peek_bytes(ByteStreamPtr& stream, std::size_t size);

std::string read_whole(ByteStream& stream);

/// Refuses a compressed file that has grown beyond the limits.
void check_unpacked_size(const std::string& source, std::size_t packed, std::size_t unpacked);

}  // namespace dagboot
