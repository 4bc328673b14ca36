#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace dagboot {

constexpr std::size_t words_for(std::size_t bits) { return (bits + 63) / 64; }

/// A dense 0/1 matrix, a bit a cell. The bits that pad a row to whole words stay 0.
class BitRows {
 public:
  BitRows(std::size_t rows, std::size_t columns)
      : rows_(rows), columns_(columns), words_(words_for(columns)), bits_(rows * words_) {}

  std::size_t rows() const { return rows_; }
  std::size_t columns() const { return columns_; }

  std::span<std::uint64_t> row(std::size_t index) {
    return {bits_.data() + index * words_, words_};
  }
  std::span<const std::uint64_t> row(std::size_t index) const {
    return {bits_.data() + index * words_, words_};
  }

  /// The number of ones in each row.
  std::vector<std::int64_t> row_counts() const;

  /// Sets `overlaps[i]` to the number of ones that row `first + i` has in common with `bits`.
  void count_overlaps(std::span<const std::uint64_t> bits, std::size_t first,
                      std::span<std::int32_t> overlaps) const;

  /// The columns in which a row has a one, ascending.
  std::vector<std::uint32_t> ones(std::size_t index) const;

  BitRows select(std::span<const std::size_t> indices) const;
  BitRows transposed() const;

 private:
  std::size_t rows_;
  std::size_t columns_;
  std::size_t words_;
  std::vector<std::uint64_t> bits_;
};

/// The number of ones that two rows of one length have in common.
std::int64_t count_common_ones(std::span<const std::uint64_t> first,
                               std::span<const std::uint64_t> second);

inline std::int64_t count_ones(std::span<const std::uint64_t> bits) {
  return count_common_ones(bits, bits);
}

}  // namespace dagboot
