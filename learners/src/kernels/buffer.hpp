#pragma once

#include <cstddef>
#include <memory>

namespace dagboot {

/// Uninitialised numbers that start on a cache line, so that no vector load straddles two.
template <class Number>
class Buffer {
 public:
  Buffer() = default;
  // Aligned by hand, since glibc's aligned allocation bypasses its per-thread cache.
  explicit Buffer(std::size_t size) : storage_(new Number[size + line / sizeof(Number)]) {
    void* start = storage_.get();
    std::size_t room = size * sizeof(Number) + line;
    data_ = static_cast<Number*>(std::align(line, size * sizeof(Number), start, room));
  }

  Number* data() { return data_; }
  const Number* data() const { return data_; }
  Number& operator[](std::size_t index) { return data_[index]; }
  const Number& operator[](std::size_t index) const { return data_[index]; }

 private:
  static constexpr std::size_t line = 64;

  std::unique_ptr<Number[]> storage_;
  Number* data_ = nullptr;
};

constexpr std::size_t round_up(std::size_t number, std::size_t multiple) {
  return (number + multiple - 1) / multiple * multiple;
}

}  // namespace dagboot
