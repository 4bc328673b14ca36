#include "resampling/shuffling.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <vector>

#include "table/series.hpp"

namespace dagboot {
namespace {

// Hands out one order of the rows after another.
class RowShuffler {
 public:
  RowShuffler(std::size_t rows, std::span<const std::uint32_t> clusters) : sources_(rows) {
    std::iota(sources_.begin(), sources_.end(), 0);
    if (clusters.empty()) return;
    subjects_.resize(std::ranges::max(clusters) + 1);
    for (Row row = 0; row < rows; ++row) subjects_[clusters[row]].push_back(row);
    for (const std::vector<Row>& subject : subjects_) {
      places_.insert(places_.end(), subject.begin(), subject.end());
    }
  }

  // Subjects are laid end to end, so where their sizes differ one may straddle two others' places.
  // Each starts at a random row of its own, or all would still line up with a column of visits.
  std::span<const Row> next(RandomStream& random) {
    if (subjects_.empty()) random.shuffle(sources_);
    random.shuffle(subjects_);
    auto place = places_.begin();
    for (const std::vector<Row>& subject : subjects_) {
      const std::size_t start = random.below(subject.size());
      for (std::size_t step = 0; step < subject.size(); ++step)
        sources_[*place++] = subject[(start + step) % subject.size()];
    }
    return sources_;
  }

 private:
  std::vector<Row> sources_;
  std::vector<std::vector<Row>> subjects_;
  /// The rows, subject by subject in their first order.
  std::vector<Row> places_;
};

Column rearranged(const Table& table, Node node, std::span<const Row> rows) {
  return table.select_columns(std::array{node}).select_rows(rows)[0];
}

}  // namespace

Table shuffle_columns(const Table& table, std::span<const std::uint32_t> clusters,
                      RandomStream& random) {
  RowShuffler shuffler(table.row_count(), clusters);
  std::vector<Column> columns;
  columns.reserve(table.column_count());
  for (Node node = 0; node < table.column_count(); ++node) {
    columns.push_back(rearranged(table, node, shuffler.next(random)));
  }
  return Table(std::move(columns));
}

Table shuffle_columns_quickly(const Table& table, std::span<const std::uint32_t> clusters,
                              RandomStream& random) {
  // From here on, the rows no longer fit the second-level cache.
  constexpr std::size_t rows_of_a_long_table = 200'000;
  if (!clusters.empty() || table.row_count() < std::max(rows_of_a_long_table, table.column_count()))
    return shuffle_columns(table, clusters, random);
  std::vector<Row> sources(table.row_count());
  std::iota(sources.begin(), sources.end(), 0);
  random.shuffle(sources);
  sources.resize(2 * table.row_count());
  std::copy_n(sources.begin(), table.row_count(), sources.begin() + table.row_count());
  std::vector<Column> columns;
  std::size_t start = 0;
  for (Node node = 0; node < table.column_count(); ++node) {
    start += 1 + random.below(table.row_count() / table.column_count());
    columns.push_back(
        rearranged(table, node, std::span(sources).subspan(start, table.row_count())));
  }
  return Table(std::move(columns));
}

Table shift_series(const Table& table, std::span<const std::uint32_t> clusters,
                   RandomStream& random) {
  std::map<std::string_view, std::vector<Node>> by_name;
  for (Node node = 0; node < table.column_count(); ++node)
    by_name[series_name(table[node].variable())].push_back(node);
  std::vector<std::vector<Node>> series;
  series.reserve(by_name.size());
  for (auto& entry : by_name) series.push_back(std::move(entry.second));
  random.shuffle(series);

  // Each series has its own stretch of the circle, since two that moved alike would stay related.
  const std::size_t rows = table.row_count();
  const std::size_t leeway = std::max<std::size_t>(1, rows / (2 * series.size()));
  RowShuffler shuffler(rows, clusters);
  std::vector<Column> columns = table.columns();
  std::vector<Row> sources(rows);
  for (std::size_t place = 0; place < series.size(); ++place) {
    const std::size_t shift = place * rows / series.size() + random.below(leeway);
    for (std::size_t row = 0; row < rows; ++row) sources[row] = (row + shift) % rows;
    const std::span<const Row> moved = clusters.empty() ? sources : shuffler.next(random);
    for (const Node node : series[place]) columns[node] = rearranged(table, node, moved);
  }
  return Table(std::move(columns));
}

}  // namespace dagboot
