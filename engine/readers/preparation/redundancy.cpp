#include "preparation/redundancy.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <numbers>
#include <numeric>
#include <span>
#include <string_view>
#include <unordered_map>

#include <Eigen/Core>
#include <Eigen/Householder>

namespace dagboot {
namespace {

/// What may be left of a column of length one, once its sources are taken away. It allows for
/// numbers that were rounded to six digits.
constexpr double collinear_residual = 2e-5;
/// Rows beyond the columns compared, so that a residual is not small by chance.
constexpr std::size_t spare_dimensions = 8;

/// The codes renumbered in the order of first appearance, which copies have in common.
std::vector<Level> relabelled_codes(const Column& column) {
  std::vector<Level> label(column.level_count(), gap_level);
  std::vector<Level> codes(column.codes().begin(), column.codes().end());
  Level next = 0;
  for (Level& code : codes) {
    if (code == gap_level) continue;
    if (label[code] == gap_level) label[code] = next++;
    code = label[code];
  }
  return codes;
}

void find_categorical_copies(const Table& table, std::vector<Redundancy>& found) {
  std::unordered_map<std::size_t, Node> first_with_hash;
  for (Node j = 0; j < table.column_count(); ++j) {
    if (!table[j].is_categorical()) continue;
    const std::vector<Level> codes = relabelled_codes(table[j]);
    const std::size_t hash = std::hash<std::string_view>()(
        {reinterpret_cast<const char*>(codes.data()), codes.size() * sizeof(Level)});
    const auto [first, is_new] = first_with_hash.emplace(hash, j);
    if (!is_new && codes == relabelled_codes(table[first->second])) {
      found.push_back({j, {first->second}});
    }
  }
}

/// A centred column with its rows summed into a few, at length one. The sums are linear, so every
/// linear relation between columns survives them.
struct ColumnSketch {
  Node column;
  std::vector<double> values;
};

double sketch_product(const std::vector<double>& first, const std::vector<double>& second) {
  return std::transform_reduce(first.begin(), first.end(), second.begin(), 0.0);
}

void normalize_sketch(std::vector<double>& values) {
  const double length = std::sqrt(sketch_product(values, values));
  for (double& value : values) value = length > 0 ? value / length : 0;
}

/// The continuous columns that have `rows` in common. Those with gaps join if enough rows remain.
std::vector<Node> comparable_columns(const Table& table, std::vector<Row>& rows) {
  std::vector<Node> columns;
  rows.resize(table.row_count());
  std::iota(rows.begin(), rows.end(), 0);
  const std::size_t least_rows = std::min<std::size_t>(rows.size() / 2, 400);
  for (Node j = 0; j < table.column_count(); ++j) {
    if (table[j].is_categorical()) continue;
    const auto is_gap = [&](Row row) { return table[j].is_gap(row); };
    if (table[j].gap_count() > 0) {
      if (rows.size() - std::ranges::count_if(rows, is_gap) < least_rows) continue;
      std::erase_if(rows, is_gap);
    }
    columns.push_back(j);
  }
  return columns;
}

std::vector<ColumnSketch> sketch_columns(const Table& table, std::span<const Node> columns,
                                         std::span<const Row> rows, std::size_t size) {
  // Irregular weights, so that no pattern in the rows cancels in the sums.
  const auto factor = [](std::size_t i) {
    const double turns = i * std::numbers::phi;
    return 1 + (turns - static_cast<double>(static_cast<std::int64_t>(turns)));
  };
  std::vector<ColumnSketch> sketches;
  for (const Node column : columns) {
    const std::span<const double> values = table[column].values();
    double scale = 0;
    for (const Row row : rows) scale = std::max(scale, std::abs(values[row] - values[rows[0]]));
    if (!std::isnormal(scale)) continue;
    const auto scaled = [&](Row row) { return (values[row] - values[rows[0]]) / scale; };
    double mean = 0;
    for (const Row row : rows) mean += scaled(row) / rows.size();
    std::vector<double> sums(size);
    for (std::size_t i = 0, sum = 0; i < rows.size(); ++i, sum = sum + 1 == size ? 0 : sum + 1) {
      sums[sum] += factor(i) * (scaled(rows[i]) - mean);
    }
    normalize_sketch(sums);
    sketches.push_back({column, std::move(sums)});
  }
  return sketches;
}

/// Moves copies from the sketches to `found`. They are neighbours in the order of any projection.
void find_continuous_copies(std::vector<ColumnSketch>& sketches, std::vector<Redundancy>& found) {
  std::vector<ColumnSketch> originals;
  std::multimap<double, std::size_t> by_projection;
  for (ColumnSketch& sketch : sketches) {
    const double projection = std::abs(sketch.values[0] * 0.6 + sketch.values.back() * 0.8);
    const auto last = by_projection.upper_bound(projection + collinear_residual);
    const auto original = std::find_if(
        by_projection.lower_bound(projection - collinear_residual), last, [&](const auto& entry) {
          const double cosine = sketch_product(sketch.values, originals[entry.second].values);
          return 1 - cosine * cosine < collinear_residual * collinear_residual;
        });
    if (original != last) {
      found.push_back({sketch.column, {originals[original->second].column}});
    } else {
      by_projection.emplace(projection, originals.size());
      originals.push_back(std::move(sketch));
    }
  }
  sketches = std::move(originals);
}

/// A QR decomposition that passes over each column that the earlier ones explain. Eigen's own would
/// either take such a column into its basis or reorder the columns.
void find_combinations(std::span<const ColumnSketch> sketches, std::vector<Redundancy>& found) {
  if (sketches.empty()) return;
  // Once k columns are in the basis, the first k rows hold R, and the others what is left over.
  Eigen::MatrixXd columns(sketches[0].values.size(), sketches.size());
  for (Eigen::Index j = 0; j < columns.cols(); ++j) {
    std::ranges::copy(sketches[j].values, columns.col(j).data());
  }
  std::vector<Eigen::Index> basis;
  Eigen::VectorXd workspace(columns.cols());
  for (Eigen::Index j = 0; j < columns.cols(); ++j) {
    const auto rank = static_cast<Eigen::Index>(basis.size());
    auto rest = columns.col(j).tail(columns.rows() - rank);
    const double length = rest.norm();
    if (length > collinear_residual) {
      double tau = 0;
      double diagonal = 0;
      rest.makeHouseholderInPlace(tau, diagonal);
      columns.bottomRightCorner(rest.size(), columns.cols() - j - 1)
          .applyHouseholderOnTheLeft(rest.tail(rest.size() - 1), tau, workspace.data());
      rest[0] = diagonal;
      basis.push_back(j);
      continue;
    }
    const Eigen::MatrixXd r = columns(Eigen::seqN(0, rank), basis);
    const Eigen::VectorXd weights =
        r.triangularView<Eigen::Upper>().solve(columns.col(j).head(rank));
    found.push_back({sketches[j].column, {}});
    for (Eigen::Index i = 0; i < rank; ++i) {
      // Smaller weights only fit the rounding.
      if (std::abs(weights[i]) > 100 * length + 1e-8) {
        found.back().sources.push_back(sketches[basis[i]].column);
      }
    }
  }
}

void find_continuous_redundancies(const Table& table, std::vector<Redundancy>& found) {
  constexpr std::size_t most_at_once = 300;
  constexpr std::size_t neighbours = 48;
  std::vector<Row> rows;
  const std::vector<Node> columns = comparable_columns(table, rows);
  if (columns.size() < 2 || rows.size() < spare_dimensions + 2) return;
  const std::size_t window = std::min(columns.size() <= most_at_once ? columns.size() : neighbours,
                                      rows.size() - spare_dimensions);
  const std::size_t size = std::min(rows.size(), window + 4 * spare_dimensions);
  std::vector<ColumnSketch> sketches = sketch_columns(table, columns, rows, size);
  find_continuous_copies(sketches, found);
  for (std::span<const ColumnSketch> rest = sketches;; rest = rest.subspan(window / 2)) {
    find_combinations(rest.first(std::min(window, rest.size())), found);
    if (rest.size() <= window) return;
  }
}

}  // namespace

std::vector<Redundancy> find_redundancies(const Table& table) {
  std::vector<Redundancy> found;
  find_categorical_copies(table, found);
  find_continuous_redundancies(table, found);
  std::ranges::stable_sort(found, {}, &Redundancy::column);
  const auto same = [](const Redundancy& a, const Redundancy& b) { return a.column == b.column; };
  found.erase(std::unique(found.begin(), found.end(), same), found.end());
  return found;
}

}  // namespace dagboot
