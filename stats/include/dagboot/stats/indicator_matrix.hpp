#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace dagboot {

/// Which of k possible edges each of m replicates has: a row per replicate, a column per edge.
/// Only the columns that some replicate has are stored, a bit a cell.
class IndicatorMatrix {
 public:
  IndicatorMatrix() = default;

  /// `rows[b]` lists the columns, each below `edges`, that replicate b has.
  IndicatorMatrix(std::size_t edges, const std::vector<std::vector<std::size_t>>& rows);

  std::size_t replicates() const { return replicates_; }
  std::size_t edges() const { return edges_; }

  bool has(std::size_t replicate, std::size_t edge) const;

  /// The number of replicates that have the edge.
  std::size_t count(std::size_t edge) const;

  /// The share of replicates that have all of the edges.
  double joint_probability(std::span<const std::size_t> edges) const;

  /// p_ij − p_i p_j, with the divisor m.
  double covariance(std::size_t first, std::size_t second) const;

  /// The matrix of the given columns, in the given order.
  IndicatorMatrix select(std::span<const std::size_t> edges) const;

  /// The columns that at least one replicate has, ascending.
  const std::vector<std::size_t>& found_edges() const { return found_edges_; }

  /// A column with replicate b at bit b % 64 of word b / 64; empty if no replicate has the edge.
  std::span<const std::uint64_t> column(std::size_t edge) const;

 private:
  std::size_t replicates_ = 0;
  std::size_t edges_ = 0;
  std::vector<std::size_t> found_edges_;
  std::vector<std::uint64_t> bits_;
};

}  // namespace dagboot
