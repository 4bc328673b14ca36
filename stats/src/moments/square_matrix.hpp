#pragma once

#include <cstddef>
#include <vector>

namespace dagboot {

/// Rows and columns are padded with zeros to whole tiles, which spares kernels their remainders.
class SquareMatrix {
 public:
  static constexpr std::size_t tile = 8;

  explicit SquareMatrix(std::size_t size)
      : size_(size), stride_((size + tile - 1) / tile * tile), cells_(stride_ * stride_) {}

  std::size_t size() const { return size_; }
  std::size_t stride() const { return stride_; }
  double* operator[](std::size_t row) { return cells_.data() + row * stride_; }
  const double* operator[](std::size_t row) const { return cells_.data() + row * stride_; }

 private:
  std::size_t size_;
  std::size_t stride_;
  std::vector<double> cells_;
};

}  // namespace dagboot
