#include "bytes/decoding.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>

#include <fmt/format.h>
#include <iconv.h>

#include "bytes/codecs.hpp"
#include "dagboot/stats/error.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

using namespace std::string_view_literals;

struct FileSignature {
  std::string_view start;
  std::string_view name;
};

void refuse_other_formats(std::string_view head, const std::string& source) {
  if (compression_of(head) != nullptr)
    throw InputError(source + ": the file is compressed twice; unpack it once");
  constexpr std::array<FileSignature, 9> formats = {{
      {"\xD0\xCF\x11\xE0", "an .xls or password-protected workbook"},
      {"PK\x03\x04", "a zip archive"},
      {"\x28\xB5\x2F\xFD", "compressed with zstd"},
      {"PAR1\x15", "a Parquet file"},
      {"FEA1\0"sv, "Feather of version 1"},
      {"RDA2\nA\n", "saved by R with ascii = TRUE"},
      {"RDA3\nA\n", "saved by R with ascii = TRUE"},
      {"SQLite format 3\0"sv, "an SQLite database"},
      {"%PDF-", "a PDF document"},
  }};
  for (const FileSignature& format : formats) {
    if (!head.starts_with(format.start)) continue;
    throw InputError(
        fmt::format("{}: the file is {}; save it as plain text, such as CSV", source, format.name));
  }
}

/// The encoding that the first bytes prove; empty if they prove none.
std::string_view evident_encoding(std::string_view head) {
  constexpr std::array<FileSignature, 5> marks = {{{"\xEF\xBB\xBF", "UTF-8"},
                                                   {"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                                   {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                                   {"\xFF\xFE", "UTF-16LE"},
                                                   {"\xFE\xFF", "UTF-16BE"}}};
  for (const FileSignature& mark : marks) {
    if (head.starts_with(mark.start)) return mark.name;
  }
  // In UTF-16, every separator, digit and line end has a zero byte, all on the same side.
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < head.size(); ++i) zeros[i % 2] += head[i] == 0 ? 1 : 0;
  if (std::max(zeros[0], zeros[1]) <= head.size() / 16) return {};
  if (zeros[1] > 8 * zeros[0]) return "UTF-16LE";
  return zeros[0] > 8 * zeros[1] ? "UTF-16BE" : "";
}

bool is_all_ascii(std::string_view text) {
  char all = 0;
  for (const char byte : text) all |= byte;
  return is_ascii(all);
}

/// Whether the text has more characters of UTF-8 beyond ASCII than bytes that are none.
bool is_mostly_utf8(std::string_view text) {
  std::ptrdiff_t lead = 0;
  while (!text.empty()) {
    const std::size_t length = utf8_length(text);
    if (length != 1) lead += length == 0 ? -1 : 1;
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return lead >= 0;
}

using Converter = std::unique_ptr<void, int (*)(iconv_t)>;

Converter open_converter(const std::string& encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) != -1) return {converter, iconv_close};
  throw InputError(
      fmt::format("`encoding`: {} is unknown; 'iconv --list' prints the names", excerpt(encoding)));
}

/// Appends as much of the input as is valid, and returns how much that was. Without input, it
/// appends what the converter held back in case an accent followed.
std::size_t convert_bytes(const Converter& converter, char* input, std::size_t size,
                          std::string& text) {
  std::size_t input_left = size;
  for (bool full = true; full;) {
    std::array<char, 4096> converted;
    char* output = converted.data();
    std::size_t output_left = converted.size();
    errno = 0;
    iconv(converter.get(), &input, &input_left, &output, &output_left);
    full = errno == E2BIG;
    text.append(converted.data(), output);
  }
  return size - input_left;
}

class DecodedByteStream : public ByteStream {
 public:
  DecodedByteStream(ByteStreamPtr bytes, std::string& encoding, bool is_given,
                    std::vector<std::string>& notices)
      : ByteStream(bytes->source()),
        bytes_(std::move(bytes)),
        encoding_(encoding),
        notices_(notices),
        is_given_(is_given),
        undecided_(encoding.empty()) {
    if (undecided_) encoding_ = "UTF-8";
    if (encoding_ != "UTF-8") converter_ = open_converter(encoding_);
  }

  std::string_view next() override {
    text_.clear();
    while (text_.empty() && !ended_) {
      const std::string_view piece = bytes_->next();
      ended_ = piece.empty();
      pending_ += piece;
      const bool valid = decode_pending();
      tidy_text();
      if (const std::size_t zero = text_.find('\0'); zero != std::string::npos) {
        refuse(zero, "a zero byte shows that this is a binary file; save it as text, such as CSV");
      }
      if (!valid) {
        refuse(text_.size(), fmt::format("the text is not valid {}; save it as UTF-8, or name its "
                                         "encoding with `encoding`",
                                         encoding_));
      }
      // A search uses memchr, which std::count does not.
      for (std::size_t end = text_.find('\n'); end != std::string::npos;
           end = text_.find('\n', end + 1))
        ++line_;
    }
    return text_;
  }

 private:
  /// More bytes than any encoding spends on a character.
  static constexpr std::size_t longest_character = 8;

  /// Moves the pending bytes to the text, except for a character that the piece cuts in two.
  bool decode_pending() {
    if (!converter_) copy_utf8();
    if (undecided_ && !is_all_ascii(text_)) undecided_ = false;
    if (undecided_ && is_stuck() && !is_mostly_utf8(pending_)) {
      encoding_ = "Windows-1252";
      converter_ = open_converter(encoding_);
    }
    if (is_stuck()) undecided_ = false;
    while (!converter_ && !is_given_ && is_stuck() && take_stray_byte()) copy_utf8();
    if (converter_) {
      pending_.erase(0, convert_bytes(converter_, pending_.data(), pending_.size(), text_));
      if (ended_) convert_bytes(converter_, nullptr, 0, text_);
    }
    return !is_stuck();
  }

  bool is_stuck() const { return pending_.size() >= (ended_ ? 1 : longest_character); }

  void copy_utf8() {
    std::size_t valid = is_all_ascii(pending_) ? pending_.size() : 0;
    while (valid < pending_.size()) {
      const std::size_t length = utf8_length(std::string_view(pending_).substr(valid));
      if (length == 0) break;
      valid += length;
    }
    text_.append(pending_, 0, valid);
    pending_.erase(0, valid);
  }

  bool take_stray_byte() {
    if (!stray_converter_) {
      stray_converter_ = open_converter("Windows-1252");
      const std::size_t line_ends =
          std::max(std::ranges::count(text_, '\n'), std::ranges::count(text_, '\r'));
      notices_.push_back(
          fmt::format("The text is UTF-8, but bytes that are not, first in line {}, are read as "
                      "Windows-1252 (`encoding` overrides).",
                      line_ + line_ends));
    }
    if (convert_bytes(stray_converter_, pending_.data(), 1, text_) == 0) return false;
    pending_.erase(0, 1);
    return true;
  }

  void tidy_text() {
    if (text_.empty()) return;
    if (std::exchange(at_start_, false)) {
      while (text_.starts_with("\uFEFF")) text_.erase(0, "\uFEFF"sv.size());
    }
    constexpr char dos_end_of_file = '\x1A';
    if (!after_return_ && text_.find('\r') == std::string::npos &&
        text_.find(dos_end_of_file) == std::string::npos) {
      return;
    }
    std::size_t size = 0;
    for (const char byte : text_) {
      // "\r\r\n", from a line end that was translated twice, only adds an empty line.
      const bool dropped = (byte == '\n' && after_return_) || byte == dos_end_of_file;
      after_return_ = byte == '\r';
      if (!dropped) text_[size++] = after_return_ ? '\n' : byte;
    }
    text_.resize(size);
  }

  [[noreturn]] void refuse(std::size_t position, std::string_view fault) const {
    const std::size_t line = line_ + std::count(text_.data(), text_.data() + position, '\n');
    throw InputError(fmt::format("{}, line {}: {}", source(), line, fault));
  }

  ByteStreamPtr bytes_;
  std::string& encoding_;
  std::vector<std::string>& notices_;
  bool is_given_;
  bool undecided_;
  Converter converter_{nullptr, iconv_close};
  Converter stray_converter_{nullptr, iconv_close};
  std::string pending_;
  std::string text_;
  std::size_t line_ = 1;
  bool at_start_ = true;
  bool after_return_ = false;
  bool ended_ = false;
};

}  // namespace

ByteStreamPtr decode_text(ByteStreamPtr bytes, std::string& encoding,
                          std::vector<std::string>& notices) {
  const std::string head = peek_bytes(bytes, ByteStream::piece_size);
  refuse_other_formats(head, bytes->source());
  const bool is_given = !encoding.empty();
  if (!is_given) encoding = evident_encoding(head);
  return std::make_unique<DecodedByteStream>(std::move(bytes), encoding, is_given, notices);
}

}  // namespace dagboot
