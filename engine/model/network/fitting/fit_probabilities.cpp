#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include <fmt/format.h>

#include "network/fitting/fitting.hpp"
#include "system/memory.hpp"

namespace dagboot {
namespace {

// The share of each level, after `prior` imaginary rows are spread evenly over the levels.
std::vector<double> marginal_shares(const std::vector<std::uint32_t>& counts, std::size_t levels,
                                    double prior) {
  std::vector<double> shares(levels, prior / static_cast<double>(levels));
  for (std::size_t first = 0; first < counts.size(); first += levels) {
    for (std::size_t level = 0; level < levels; ++level) shares[level] += counts[first + level];
  }
  const double total = std::accumulate(shares.begin(), shares.end(), 0.0);
  for (double& share : shares) share /= total;
  return shares;
}

}  // namespace

std::vector<std::uint32_t> count_family(const TableView& data, Node node, const Strata& strata) {
  const std::size_t levels = data[node].level_count;
  const std::size_t cells = strata.count() * levels;
  // Successive rows often share a cell. With several copies of a small table, an increment need not
  // wait for the one before it.
  const std::size_t copies = cells <= 256 ? 4 : 1;
  std::vector<std::uint32_t> counts(cells * copies);
  std::array<Stratum, rows_per_block> block;
  for (std::size_t first = 0; first < data.row_count; first += block.size()) {
    const std::size_t rows = std::min(block.size(), data.row_count - first);
    const std::span<const Level> codes = data[node].codes.subspan(first);
    strata.of_rows(data, first, {block.data(), rows});
    std::size_t row = 0;
    for (; copies == 4 && row + 4 <= rows; row += 4) {
      for (std::size_t copy = 0; copy < 4; ++copy) {
        ++counts[copy * cells + block[row + copy] * levels + codes[row + copy]];
      }
    }
    for (; row < rows; ++row) ++counts[block[row] * levels + codes[row]];
  }
  for (std::size_t cell = counts.size(); cell-- > cells;) counts[cell - cells] += counts[cell];
  counts.resize(cells);
  return counts;
}

double log_likelihood_of(std::span<const std::uint32_t> counts, const ProbabilityTable& table) {
  double total = 0;
  for (std::size_t cell = 0; cell < counts.size(); ++cell) {
    if (counts[cell] > 0) total += counts[cell] * std::log(table.probabilities[cell]);
  }
  return total;
}

ProbabilityTable fit_probabilities(const TableView& data, Node node, std::span<const Node> parents,
                                   Estimator estimator, double* log_likelihood) {
  const std::size_t levels = data[node].level_count;
  ProbabilityTable table{.strata = Strata::observed(data, parents), .level_count = levels};
  if (const std::size_t cells = table.strata.count() * levels; cells > most_probabilities) {
    require_memory(
        static_cast<double>(cells) * (sizeof(double) + sizeof(std::uint32_t)),
        fmt::format("fitting a variable of {} levels to {} parents", levels, parents.size()),
        "merge some levels, or limit max-parents");
  }
  const std::vector<std::uint32_t> counts = count_family(data, node, table.strata);
  const double prior = estimator == Estimator::smoothed ? 1 : 0;
  const std::vector<double> marginal = marginal_shares(counts, levels, prior);

  table.probabilities.resize(counts.size());
  for (std::size_t first = 0; first < counts.size(); first += levels) {
    const auto row = std::span(counts).subspan(first, levels);
    const double seen = std::accumulate(row.begin(), row.end(), 0.0);
    const double imagined = seen == 0 ? 1 : prior;
    for (std::size_t level = 0; level < levels; ++level) {
      table.probabilities[first + level] =
          (row[level] + imagined * marginal[level]) / (seen + imagined);
    }
  }
  if (log_likelihood != nullptr) *log_likelihood = log_likelihood_of(counts, table);
  return table;
}

}  // namespace dagboot
