#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>

namespace dagboot {

/// Uninitialised numbers that start on a cache line, so that no vector load straddles two.
template <class Number>
class Buffer {
 public:
  Buffer() = default;
  explicit Buffer(std::size_t size) { make_room(size); }

  /// For at least `size` numbers, of which the first `kept` stay as they are.
  void make_room(std::size_t size, std::size_t kept = 0) {
    if (size > size_ || data_ == nullptr) grow(std::max(size, 2 * size_), kept);
  }

  Number* data() { return data_; }
  const Number* data() const { return data_; }
  Number& operator[](std::size_t index) { return data_[index]; }
  const Number& operator[](std::size_t index) const { return data_[index]; }

 private:
  static constexpr std::size_t line = 64;

  // Aligned by hand, since glibc's aligned allocation bypasses its per-thread cache.
  void grow(std::size_t size, std::size_t kept) {
    std::unique_ptr<Number[]> storage(new Number[size + line / sizeof(Number)]);
    void* start = storage.get();
    std::size_t room = size * sizeof(Number) + line;
    auto* data = static_cast<Number*>(std::align(line, size * sizeof(Number), start, room));
    std::copy_n(data_, kept, data);
    storage_ = std::move(storage);
    data_ = data;
    size_ = size;
  }

  std::unique_ptr<Number[]> storage_;
  std::size_t size_ = 0;
  Number* data_ = nullptr;
};

constexpr std::size_t round_up(std::size_t number, std::size_t multiple) {
  return (number + multiple - 1) / multiple * multiple;
}

}  // namespace dagboot
