#include "gaussian/correlations.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "gaussian/standardisation.hpp"
#include "kernels/buffer.hpp"
#include "table/cross_products.hpp"
#include "threads/parallel_if_costly.hpp"

namespace dagboot {
namespace {

// The products of the standardised columns, of which only the lower triangle is filled in.
class ScatterMatrix {
 public:
  ScatterMatrix(const Table& table, const std::vector<Node>& nodes, const Kernels& kernels)
      : panels_(round_up(nodes.size(), panel_width) / panel_width),
        maps_(nodes.size()),
        blocks_(panels_ * (panels_ + 1) / 2) {
    for (const Node node : nodes) columns_.push_back(table[node].values());
    const auto cells = static_cast<double>(nodes.size() * table.row_count());
    parallel_if_costly(nodes.size(), cells,
                       [&](std::size_t i) { maps_[i] = Standardisation(columns_[i]); });
    collapse_repeats(table.row_count());

    Buffer<double> chunk(panels_ * panel_size);
    for (std::size_t first = 0; first < distinct_.size(); first += chunk_rows) {
      const std::size_t rows = std::min(chunk_rows, distinct_.size() - first);
      parallel_if_costly(
          panels_, static_cast<double>(2 * nodes.size() * rows),
          [&](std::size_t panel) { fill_panel(panel, first, rows, &chunk[panel * panel_size]); });
      parallel_if_costly(
          panels_, static_cast<double>(blocks_.size() * rows * 10), [&](std::size_t left) {
            for (std::size_t right = 0; right <= left; ++right) {
              kernels.multiply_panels(&chunk[left * panel_size], &chunk[right * panel_size], rows,
                                      blocks_[left * (left + 1) / 2 + right].data());
            }
          });
    }
  }

  /// The square of products that has this entry, row by row.
  const double* block(std::size_t row, std::size_t column) const {
    const std::size_t left = row / panel_width;
    return blocks_[left * (left + 1) / 2 + column / panel_width].data();
  }

  double operator()(std::size_t row, std::size_t column) const {
    return block(row, column)[row % panel_width * panel_width + column % panel_width];
  }

  const Standardisation& map(std::size_t column) const { return maps_[column]; }

 private:
  using Block = std::array<double, panel_width * panel_width>;
  // Two panels of this many rows fit the first-level cache.
  static constexpr std::size_t chunk_rows = 240;
  static constexpr std::size_t panel_size = chunk_rows * panel_width;

  // A resample's copies of a row are adjacent, and over a third of it; each becomes a weight.
  void collapse_repeats(std::size_t rows) {
    std::vector<Row> repeats(rows - 1);
    for (Row row = 1; row < rows; ++row) repeats[row - 1] = row;
    for (const std::span<const double> values : columns_) {
      std::erase_if(repeats, [&](Row row) { return values[row] != values[row - 1]; });
    }
    auto repeat = repeats.begin();
    for (Row row = 0; row < rows; ++row) {
      if (repeat != repeats.end() && *repeat == row) {
        ++repeat;
        ++root_weights_.back();
      } else {
        distinct_.push_back(row);
        root_weights_.push_back(1);
      }
    }
    for (double& weight : root_weights_) weight = std::sqrt(weight);
  }

  void fill_panel(std::size_t panel, std::size_t first, std::size_t rows, double* cells) const {
    const std::size_t width = std::min(panel_width, columns_.size() - panel * panel_width);
    if (width < panel_width) std::fill_n(cells, panel_size, 0.0);
    for (std::size_t i = 0; i < width; ++i) {
      const std::span<const double> values = columns_[panel * panel_width + i];
      const Standardisation map = maps_[panel * panel_width + i];
      for (std::size_t row = 0; row < rows; ++row) {
        cells[row * panel_width + i] =
            map(values[distinct_[first + row]]) * root_weights_[first + row];
      }
    }
  }

  std::size_t panels_;
  std::vector<std::span<const double>> columns_;
  std::vector<Standardisation> maps_;
  std::vector<Row> distinct_;
  std::vector<double> root_weights_;
  std::vector<Block> blocks_;
};

}  // namespace

Correlations::Correlations(const Table& table, const Kernels& kernels)
    : kernels_(&kernels),
      rows_(table.row_count()),
      log_variances_(table.column_count()),
      matrix_(size() * size()) {
  std::vector<Node> nodes;
  for (Node node = 0; node < size(); ++node) {
    matrix_[node * size() + node] = 1;
    if (!table[node].is_categorical()) nodes.push_back(node);
  }
  const ScatterMatrix scatter(table, nodes, kernels);
  std::vector<double> inverse_norms(nodes.size());
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    if (scatter(i, i) == 0) continue;
    inverse_norms[i] = 1 / std::sqrt(scatter(i, i));
    log_variances_[nodes[i]] =
        std::log(scatter(i, i) / static_cast<double>(rows_)) + scatter.map(i).log_variance_scale();
  }
  // Block by block, so that the mirrored entries stay in the cache too.
  for (std::size_t top = 0; top < nodes.size(); top += panel_width) {
    for (std::size_t left = 0; left <= top; left += panel_width) {
      const double* block = scatter.block(top, left);
      for (std::size_t i = top; i < std::min(nodes.size(), top + panel_width);
           ++i, block += panel_width) {
        double* row = &matrix_[nodes[i] * size()];
        for (std::size_t j = left; j < std::min(i, left + panel_width); ++j)
          row[nodes[j]] = matrix_[nodes[j] * size() + nodes[i]] =
              block[j - left] * (inverse_norms[i] * inverse_norms[j]);
      }
    }
  }
}

Correlations::Correlations(const Correlations& narrow, const Table& table)
    : kernels_(narrow.kernels_),
      rows_(narrow.rows_),
      log_variances_(narrow.log_variances_),
      matrix_(table.column_count() * table.column_count()) {
  log_variances_.resize(table.column_count());
  const std::size_t stride = round_up(rows_, floats_per_step);
  Buffer<float> cells(size() * stride);
  std::vector<const float*> columns;
  Numbers inverse_norms(size());
  const auto rows = static_cast<double>(rows_);
  for (Node node = 0; node < size(); ++node) {
    const std::span<const double> values = table[node].values();
    columns.push_back(&cells[node * stride]);
    write_floats(values, &cells[node * stride]);
    const bool is_known = node < narrow.size();
    const double squares = is_known ? rows * std::exp(log_variances_[node]) : dot(values, values);
    if (squares > 0) inverse_norms[node] = 1 / std::sqrt(squares);
    if (!is_known && squares > 0) log_variances_[node] = std::log(squares / rows);
    if (is_known) std::copy_n(narrow[node], narrow.size(), &matrix_[node * size()]);
  }
  // Enough that fetching the earlier columns takes less time than their products.
  constexpr std::size_t columns_per_band = 48;
  const std::size_t added = size() - narrow.size();
  const double cycles = rows * static_cast<double>(added * size()) / 8;
  parallel_if_costly(
      round_up(added, columns_per_band) / columns_per_band, cycles, [&](std::size_t band) {
        const std::size_t first = narrow.size() + band * columns_per_band;
        const std::size_t end = std::min(size(), first + columns_per_band);
        const Numbers products = lower_products(std::span(columns).first(end), stride, first);
        for (std::size_t other = 0; other < end; ++other) {
          for (std::size_t own = std::max(first, other); own < end; ++own) {
            matrix_[own * size() + other] = matrix_[other * size() + own] =
                own == other ? 1
                             : products[(own - first) * end + other] *
                                   (inverse_norms[own] * inverse_norms[other]);
          }
        }
      });
}

Correlations Correlations::scatter_with_ridge(double ridge) const {
  Correlations result = *this;
  std::vector<double> shrinkage(size());
  for (Node node = 0; node < size(); ++node) {
    const double before = log_variances_[node] + std::log(static_cast<double>(rows_));
    const double after = std::max(before, std::log(ridge)) +
                         std::log1p(std::exp(-std::abs(before - std::log(ridge))));
    result.log_variances_[node] = after;
    shrinkage[node] = std::exp((before - after) / 2);
  }
  for (Node first = 0; first < size(); ++first) {
    for (Node second = 0; second < size(); ++second) {
      if (first == second) continue;
      result.matrix_[first * size() + second] *= shrinkage[first] * shrinkage[second];
    }
  }
  return result;
}

}  // namespace dagboot
