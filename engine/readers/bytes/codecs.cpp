#include "bytes/codecs.hpp"

#include <cstdint>
#include <new>

#define ZLIB_CONST
#include <bzlib.h>
#include <lzma.h>
#include <zlib.h>

#include "bytes/limits.hpp"

namespace dagboot {
namespace {

/// The three libraries keep their buffers in members of the same names.
template <class State, class Step>
auto advance_codec(State& state, std::string_view& input, std::span<char>& output, Step step) {
  state.next_in = reinterpret_cast<decltype(state.next_in)>(const_cast<char*>(input.data()));
  state.avail_in = input.size();
  state.next_out = reinterpret_cast<decltype(state.next_out)>(output.data());
  state.avail_out = output.size();
  const auto status = step();
  input.remove_prefix(input.size() - state.avail_in);
  output = output.last(state.avail_out);
  return status;
}

Codec::Status codec_status(bool has_ended, bool is_sound) {
  if (has_ended) return Codec::Status::ended;
  return is_sound ? Codec::Status::goes_on : Codec::Status::damaged;
}

class GzipCodec : public Codec {
 public:
  GzipCodec() {
    constexpr int gzip_framing = 16;
    if (inflateInit2(&state_, MAX_WBITS + gzip_framing) != Z_OK) throw std::bad_alloc();
  }
  ~GzipCodec() override { inflateEnd(&state_); }

  Status unpack(std::string_view& input, std::span<char>& output) override {
    const int status =
        advance_codec(state_, input, output, [this] { return inflate(&state_, Z_NO_FLUSH); });
    return codec_status(status == Z_STREAM_END, status == Z_OK || status == Z_BUF_ERROR);
  }

 private:
  z_stream state_{};
};

class Bzip2Codec : public Codec {
 public:
  Bzip2Codec() {
    if (BZ2_bzDecompressInit(&state_, 0, 0) != BZ_OK) throw std::bad_alloc();
  }
  ~Bzip2Codec() override { BZ2_bzDecompressEnd(&state_); }

  Status unpack(std::string_view& input, std::span<char>& output) override {
    const int status =
        advance_codec(state_, input, output, [this] { return BZ2_bzDecompress(&state_); });
    return codec_status(status == BZ_STREAM_END, status == BZ_OK);
  }

 private:
  bz_stream state_{};
};

class XzCodec : public Codec {
 public:
  XzCodec() {
    if (lzma_stream_decoder(&state_, limits::whole_file_bytes, 0) != LZMA_OK)
      throw std::bad_alloc();
  }
  ~XzCodec() override { lzma_end(&state_); }

  Status unpack(std::string_view& input, std::span<char>& output) override {
    const lzma_ret status =
        advance_codec(state_, input, output, [this] { return lzma_code(&state_, LZMA_RUN); });
    return codec_status(status == LZMA_STREAM_END, status == LZMA_OK || status == LZMA_BUF_ERROR);
  }

 private:
  lzma_stream state_{};
};

template <class Kind>
std::unique_ptr<Codec> make_codec_of() {
  return std::make_unique<Kind>();
}

}  // namespace

const Compression* compression_of(std::string_view head) {
  static constexpr Compression gzip{"gzip", make_codec_of<GzipCodec>};
  static constexpr Compression bzip2{"bzip2", make_codec_of<Bzip2Codec>};
  static constexpr Compression xz{"xz", make_codec_of<XzCodec>};
  if (head.starts_with("\x1F\x8B")) return &gzip;
  if (head.starts_with("\xFD\x37zXZ")) return &xz;
  // "BZh" could start a header of names, so the mark of the first block must follow.
  const bool is_bzip2 =
      head.size() > 4 && head.starts_with("BZh") && head.substr(4).starts_with("1AY&SY");
  return is_bzip2 ? &bzip2 : nullptr;
}

}  // namespace dagboot
