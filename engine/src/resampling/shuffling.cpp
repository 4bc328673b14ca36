#include "resampling/shuffling.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <vector>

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
  std::span<const Row> next(RandomStream& random) {
    if (subjects_.empty()) random.shuffle(sources_);
    random.shuffle(subjects_);
    auto place = places_.begin();
    for (const std::vector<Row>& subject : subjects_) {
      for (const Row row : subject) sources_[*place++] = row;
    }
    return sources_;
  }

 private:
  std::vector<Row> sources_;
  std::vector<std::vector<Row>> subjects_;
  /// The rows, subject by subject in their first order.
  std::vector<Row> places_;
};

}  // namespace

Table shuffle_columns(const Table& table, std::span<const std::uint32_t> clusters,
                      RandomStream& random) {
  RowShuffler shuffler(table.row_count(), clusters);
  std::vector<Column> columns;
  columns.reserve(table.column_count());
  for (Node node = 0; node < table.column_count(); ++node) {
    columns.push_back(table.select_columns(std::array{node}).select_rows(shuffler.next(random))[0]);
  }
  return Table(std::move(columns));
}

}  // namespace dagboot
