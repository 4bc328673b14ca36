#include "bytes/unpacking.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "bytes/codecs.hpp"
#include "dagboot/stats/error.hpp"

namespace dagboot {
namespace {

class UnpackedByteStream : public ByteStream {
 public:
  UnpackedByteStream(ByteStreamPtr packed, const Compression& compression)
      : ByteStream(packed->source()), packed_(std::move(packed)), compression_(compression) {}

  std::string_view next() override {
    std::span<char> room(piece_);
    while (!room.empty() && unpack_some(room)) {
    }
    const std::size_t size = piece_.size() - room.size();
    if (size == 0 && member_) refuse("is cut short");
    unpacked_size_ += size;
    check_unpacked_size(source(), packed_size_ - input_.size(), unpacked_size_);
    return {piece_.data(), size};
  }

 private:
  /// False once there is nothing more to give.
  bool unpack_some(std::span<char>& room) {
    if (input_.empty()) {
      input_ = packed_->next();
      packed_size_ += input_.size();
    }
    const bool has_input = !input_.empty();
    if (!member_) {
      // Zeros between members are padding.
      input_.remove_prefix(std::min(input_.find_first_not_of('\0'), input_.size()));
      if (input_.empty()) return has_input;
      member_ = compression_.make_codec();
    }
    const std::size_t room_before = room.size();
    const Codec::Status status = member_->unpack(input_, room);
    if (status == Codec::Status::damaged) refuse("is damaged");
    if (status == Codec::Status::ended) member_.reset();
    return has_input || room.size() < room_before;
  }

  [[noreturn]] void refuse(std::string_view fault) const {
    throw InputError(fmt::format("{}: the {} file {}; copy or compress it again", source(),
                                 compression_.name, fault));
  }

  ByteStreamPtr packed_;
  const Compression& compression_;
  /// Null between members.
  std::unique_ptr<Codec> member_;
  std::string_view input_;
  std::string piece_ = std::string(piece_size, '\0');
  std::size_t packed_size_ = 0;
  std::size_t unpacked_size_ = 0;
};

}  // namespace

bool unpack_if_compressed(ByteStreamPtr& bytes) {
  const Compression* compression = compression_of(peek_bytes(bytes, 10));
  if (compression == nullptr) return false;
  bytes = std::make_unique<UnpackedByteStream>(std::move(bytes), *compression);
  return true;
}

}  // namespace dagboot
