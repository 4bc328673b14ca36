#include "bytes/byte_stream.hpp"

#include <cerrno>
#include <cstdio>
#include <system_error>

#include <fmt/format.h>

#include "bytes/limits.hpp"
#include "dagboot/stats/error.hpp"
#include "system/memory.hpp"

namespace dagboot {
namespace {

class FileByteStream : public ByteStream {
 public:
  explicit FileByteStream(const std::filesystem::path& path)
      : ByteStream(source_name(path)),
        file_(path == "-" ? stdin : std::fopen(path.c_str(), "rbe")) {
    if (file_ == nullptr) refuse();
  }
  ~FileByteStream() override {
    if (file_ != stdin) std::fclose(file_);
  }

  std::string_view next() override {
    if (std::feof(file_) != 0) return {};
    const std::size_t size = std::fread(piece_.data(), 1, piece_.size(), file_);
    if (std::ferror(file_) != 0) refuse();
    return {piece_.data(), size};
  }

 private:
  [[noreturn]] void refuse() const {
    const int cause = errno;
    if (cause == EINTR) throw Interrupted();
    if (cause == ENOENT) throw InputError(source() + ": there is no such file; check the path");
    if (cause == EISDIR) throw InputError(source() + ": this is a folder; give a file in it");
    throw InputError(
        fmt::format("{}: cannot read the file ({}); check the path and its permissions", source(),
                    std::generic_category().message(cause)));
  }

  std::string piece_ = std::string(piece_size, '\0');
  std::FILE* file_;
};

/// Bytes from memory, then those of another stream if there is one.
class ReplayByteStream : public ByteStream {
 public:
  ReplayByteStream(std::string source, std::string head, ByteStreamPtr rest)
      : ByteStream(std::move(source)), head_(std::move(head)), rest_(std::move(rest)) {}

  std::string_view next() override {
    const std::string_view piece = std::string_view(head_).substr(given_, piece_size);
    given_ += piece.size();
    return piece.empty() && rest_ ? rest_->next() : piece;
  }

 private:
  std::string head_;
  std::size_t given_ = 0;
  ByteStreamPtr rest_;
};

}  // namespace

std::string source_name(const std::filesystem::path& path) {
  return path == "-" ? "standard input" : path.string();
}

ByteStreamPtr open_file(const std::filesystem::path& path) {
  return std::make_unique<FileByteStream>(path);
}

ByteStreamPtr open_bytes(std::string bytes, std::string source) {
  return std::make_unique<ReplayByteStream>(std::move(source), std::move(bytes), nullptr);
}

std::string peek_bytes(ByteStreamPtr& stream, std::size_t size) {
  std::string head;
  while (head.size() < size) {
    const std::string_view piece = stream->next();
    if (piece.empty()) break;
    head += piece;
  }
  std::string source = stream->source();
  stream = std::make_unique<ReplayByteStream>(std::move(source), head, std::move(stream));
  return head;
}

std::string read_whole(ByteStream& stream) {
  std::string bytes;
  for (std::string_view piece = stream.next(); !piece.empty(); piece = stream.next()) {
    const std::size_t size = bytes.size() + piece.size();
    if (size > limits::whole_file_bytes) {
      throw InputError(
          fmt::format("{}: the file is over the limit of {} for its kind; give a "
                      "smaller one",
                      stream.source(), format_bytes(limits::whole_file_bytes)));
    }
    if (size > bytes.capacity()) {
      require_memory(2.0 * size, "reading " + stream.source(), "give a smaller file");
    }
    bytes += piece;
  }
  return bytes;
}

void check_unpacked_size(const std::string& source, std::size_t packed, std::size_t unpacked) {
  if (unpacked > limits::unpacked_bytes) {
    throw InputError(fmt::format("{}: the unpacked size is over the limit of {}; give fewer rows",
                                 source, format_bytes(limits::unpacked_bytes)));
  }
  if (unpacked > limits::freely_unpacked_bytes && unpacked / limits::unpacking_ratio > packed) {
    throw InputError(fmt::format(
        "{}: the unpacked size is over the limit of {} and {} times the packed size; if the file "
        "is genuine, give it as plain text",
        source, format_bytes(limits::freely_unpacked_bytes), limits::unpacking_ratio));
  }
}

}  // namespace dagboot
