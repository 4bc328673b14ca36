#include "bytes/gzip.hpp"

#include <new>

#define ZLIB_CONST
#include <zlib.h>

#include "dagboot/stats/error.hpp"

namespace dagboot {
namespace {

class GzipByteStream : public ByteStream {
 public:
  explicit GzipByteStream(ByteStreamPtr packed)
      : ByteStream(packed->source()), packed_(std::move(packed)) {
    constexpr int gzip_framing = 16;
    if (inflateInit2(&state_, MAX_WBITS + gzip_framing) != Z_OK) throw std::bad_alloc();
  }
  ~GzipByteStream() override { inflateEnd(&state_); }

  std::string_view next() override {
    state_.next_out = reinterpret_cast<Bytef*>(piece_.data());
    state_.avail_out = piece_.size();
    while (state_.avail_out > 0 && has_input()) inflate_some();
    const std::size_t size = piece_.size() - state_.avail_out;
    if (size == 0 && inside_member_) refuse("is cut short");
    unpacked_size_ += size;
    check_unpacked_size(source(), packed_size_ - state_.avail_in, unpacked_size_);
    return {piece_.data(), size};
  }

 private:
  bool has_input() {
    if (state_.avail_in > 0) return true;
    const std::string_view input = packed_->next();
    state_.next_in = reinterpret_cast<const Bytef*>(input.data());
    state_.avail_in = input.size();
    packed_size_ += input.size();
    return !input.empty();
  }

  void inflate_some() {
    if (!inside_member_ && *state_.next_in == 0) {  // Padding, which gzip itself passes over.
      ++state_.next_in;
      --state_.avail_in;
      return;
    }
    const int status = inflate(&state_, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END) refuse("is damaged");
    inside_member_ = status == Z_OK;
    if (!inside_member_) inflateReset(&state_);
  }

  [[noreturn]] void refuse(const std::string& fault) const {
    throw InputError(source() + ": the gzip file " + fault + "; copy or compress it again");
  }

  ByteStreamPtr packed_;
  std::string piece_ = std::string(piece_size, '\0');
  z_stream state_{};
  bool inside_member_ = false;
  std::size_t packed_size_ = 0;
  std::size_t unpacked_size_ = 0;
};

}  // namespace

bool is_gzip(ByteStreamPtr& bytes) { return peek_bytes(bytes, 2).starts_with("\x1F\x8B"); }

ByteStreamPtr unpack_gzip(ByteStreamPtr packed) {
  return std::make_unique<GzipByteStream>(std::move(packed));
}

}  // namespace dagboot
