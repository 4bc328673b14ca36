#pragma once

#include <cstddef>
#include <vector>

namespace dagboot {

class SquareMatrix {
 public:
  explicit SquareMatrix(std::size_t size) : size_(size), cells_(size * size) {}

  std::size_t size() const { return size_; }
  double* operator[](std::size_t row) { return cells_.data() + row * size_; }
  const double* operator[](std::size_t row) const { return cells_.data() + row * size_; }

 private:
  std::size_t size_;
  std::vector<double> cells_;
};

}  // namespace dagboot
