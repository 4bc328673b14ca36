#include "dagboot/stats/indicator_matrix.hpp"

#include <algorithm>
#include <unordered_map>

#include <fmt/format.h>

#include "dagboot/stats/error.hpp"
#include "moments/bit_rows.hpp"

namespace dagboot {
namespace {

void require_edge_in_range(std::size_t edge, std::size_t edges) {
  if (edge < edges) return;
  throw InputError(fmt::format(
      "there is no edge {}: the indicator matrix has {} edges, numbered from 0", edge, edges));
}

}  // namespace

IndicatorMatrix::IndicatorMatrix(std::size_t edges,
                                 const std::vector<std::vector<std::size_t>>& rows)
    : replicates_(rows.size()), edges_(edges) {
  std::unordered_map<std::size_t, std::size_t> slots;
  for (const auto& row : rows) {
    for (const std::size_t edge : row) {
      require_edge_in_range(edge, edges);
      if (slots.try_emplace(edge).second) found_edges_.push_back(edge);
    }
  }
  std::ranges::sort(found_edges_);
  for (std::size_t slot = 0; slot < found_edges_.size(); ++slot) slots[found_edges_[slot]] = slot;

  const std::size_t words = words_for(replicates_);
  bits_.resize(found_edges_.size() * words);
  for (std::size_t replicate = 0; replicate < replicates_; ++replicate) {
    for (const std::size_t edge : rows[replicate]) {
      bits_[slots[edge] * words + replicate / 64] |= std::uint64_t{1} << (replicate % 64);
    }
  }
}

std::span<const std::uint64_t> IndicatorMatrix::column(std::size_t edge) const {
  require_edge_in_range(edge, edges_);
  const auto found = std::ranges::lower_bound(found_edges_, edge);
  if (found == found_edges_.end() || *found != edge) return {};
  const std::size_t words = words_for(replicates_);
  return std::span(bits_).subspan((found - found_edges_.begin()) * words, words);
}

bool IndicatorMatrix::has(std::size_t replicate, std::size_t edge) const {
  if (replicate >= replicates_) {
    throw InputError(fmt::format(
        "there is no replicate {}: the indicator matrix has {} replicates, numbered from 0",
        replicate, replicates_));
  }
  const auto bits = column(edge);
  return !bits.empty() && ((bits[replicate / 64] >> (replicate % 64)) & 1U) != 0;
}

std::size_t IndicatorMatrix::count(std::size_t edge) const { return count_ones(column(edge)); }

double IndicatorMatrix::joint_probability(std::span<const std::size_t> edges) const {
  if (edges.empty()) return 1;
  std::vector<std::uint64_t> shared(words_for(replicates_), ~std::uint64_t{0});
  for (const std::size_t edge : edges) {
    const auto bits = column(edge);
    if (bits.empty()) return 0;
    for (std::size_t word = 0; word < bits.size(); ++word) shared[word] &= bits[word];
  }
  return static_cast<double>(count_ones(shared)) / static_cast<double>(replicates_);
}

double IndicatorMatrix::covariance(std::size_t first, std::size_t second) const {
  const auto one = column(first);
  const auto other = column(second);
  if (one.empty() || other.empty()) return 0;
  const auto m = static_cast<std::int64_t>(replicates_);
  return static_cast<double>(m * count_common_ones(one, other) -
                             count_ones(one) * count_ones(other)) /
         static_cast<double>(m * m);
}

IndicatorMatrix IndicatorMatrix::select(std::span<const std::size_t> edges) const {
  IndicatorMatrix result;
  result.replicates_ = replicates_;
  result.edges_ = edges.size();
  for (std::size_t position = 0; position < edges.size(); ++position) {
    const auto bits = column(edges[position]);
    if (bits.empty()) continue;
    result.found_edges_.push_back(position);
    result.bits_.insert(result.bits_.end(), bits.begin(), bits.end());
  }
  return result;
}

}  // namespace dagboot
