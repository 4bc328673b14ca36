#include <algorithm>
#include <utility>
#include <vector>

#include "random_stream.hpp"
#include "resampling/blocks.hpp"
#include "resampling/resampler.hpp"

namespace dagboot {
namespace {

// How many times each row or subject was drawn.
using DrawCounts = std::vector<std::uint32_t>;

DrawCounts draw_with_replacement(std::size_t units, std::size_t size, RandomStream& random) {
  DrawCounts counts(units);
  for (std::size_t drawn = 0; drawn < size; ++drawn) ++counts[random.below(units)];
  return counts;
}

// Floyd's algorithm.
DrawCounts draw_without_replacement(std::size_t units, std::size_t size, RandomStream& random) {
  DrawCounts counts(units);
  for (std::size_t last = units - size; last < units; ++last) {
    const std::size_t unit = random.below(last + 1);
    counts[counts[unit] == 0 ? unit : last] = 1;
  }
  return counts;
}

// Both halves of a split draw the same numbers: the first takes its units, and the second takes as
// many of the rest. Where the halves are as large as can be, an odd unit goes to the second.
DrawCounts draw_half(std::size_t units, std::size_t size, bool is_second, RandomStream& random) {
  DrawCounts counts = draw_without_replacement(units, size, random);
  if (!is_second) return counts;
  const std::size_t rest = units - size;
  const DrawCounts of_rest =
      size == units / 2 ? DrawCounts(rest, 1) : draw_without_replacement(rest, size, random);
  std::size_t next = 0;
  for (std::uint32_t& count : counts) count = count == 0 ? of_rest[next++] : 0;
  return counts;
}

// The counts are random, so a loop over each would be mispredicted at most rows. A few copies are
// always written instead, and the surplus is overwritten by the next row.
std::vector<Row> repeated_rows(const DrawCounts& counts) {
  constexpr std::size_t usual_copies = 4;
  std::size_t size = 0;
  for (const std::uint32_t count : counts) size += count;
  std::vector<Row> rows(size + usual_copies);
  Row* next = rows.data();
  for (Row row = 0; row < counts.size(); ++row) {
    std::fill_n(next, usual_copies, row);
    if (counts[row] > usual_copies) std::fill_n(next, counts[row], row);
    next += counts[row];
  }
  rows.resize(size);
  return rows;
}

std::vector<Row> undrawn_rows(const DrawCounts& counts) {
  std::vector<Row> rows(counts.size());
  std::size_t size = 0;
  for (Row row = 0; row < counts.size(); ++row) {
    rows[size] = row;
    size += static_cast<std::size_t>(counts[row] == 0);
  }
  rows.resize(size);
  return rows;
}

class RowResampler : public Resampler {
 public:
  RowResampler(Table table, std::span<const std::uint32_t> clusters, const RunSettings& settings)
      : table_(std::move(table)),
        clusters_(clusters.begin(), clusters.end()),
        units_(clusters.empty() ? block_count(table_.row_count(), settings.block_length)
                                : std::ranges::max(clusters) + 1),
        size_(settings.block_length == 1 ? settings.sample_size : blocks_in(settings.sample_size)),
        seed_(settings.seed),
        kind_(settings.bootstrap),
        held_out_(settings.held_out) {}

  Resample draw(std::size_t replicate, std::span<const Node> order) const override {
    const DrawCounts counts = row_counts(replicate);
    const Table ordered = table_.select_columns(order);
    std::vector<Row> rows = repeated_rows(counts);
    std::vector<std::uint32_t> subjects(clusters_.empty() ? 0 : rows.size());
    for (std::size_t i = 0; i < subjects.size(); ++i) subjects[i] = clusters_[rows[i]];
    return {ordered.select_rows(rows),
            held_out_ ? ordered.select_rows(undrawn_rows(counts)) : Table(),
            std::move(subjects),
            {},
            std::move(rows)};
  }

 private:
  std::size_t blocks_in(std::size_t rows) const {
    return std::max<std::size_t>(1, (rows * units_ + table_.row_count() / 2) / table_.row_count());
  }

  RandomStream stream(std::size_t replicate, Purpose purpose) const {
    return {seed_, kind_ == BootstrapKind::halves ? replicate / 2 : replicate, purpose};
  }

  // The blocks lie on a circle, and start elsewhere in each resample.
  DrawCounts rows_of_blocks(const DrawCounts& counts, std::size_t replicate) const {
    const std::size_t rows = table_.row_count();
    const std::size_t start = stream(replicate, Purpose::block_start).below(rows);
    DrawCounts by_row(rows);
    for (std::size_t place = 0; place < rows; ++place)
      by_row[(start + place) % rows] = counts[place * units_ / rows];
    return by_row;
  }

  DrawCounts unit_counts(std::size_t replicate) const {
    RandomStream random = stream(replicate, Purpose::resample);
    if (kind_ == BootstrapKind::halves) return draw_half(units_, size_, replicate % 2 == 1, random);
    return kind_ == BootstrapKind::nonparametric ? draw_with_replacement(units_, size_, random)
                                                 : draw_without_replacement(units_, size_, random);
  }

  DrawCounts row_counts(std::size_t replicate) const {
    DrawCounts counts = unit_counts(replicate);
    if (clusters_.empty())
      return units_ == table_.row_count() ? counts : rows_of_blocks(counts, replicate);
    DrawCounts by_row(clusters_.size());
    std::ranges::transform(clusters_, by_row.begin(),
                           [&](std::uint32_t subject) { return counts[subject]; });
    return by_row;
  }

  Table table_;
  std::vector<std::uint32_t> clusters_;
  std::size_t units_;
  std::size_t size_;
  std::uint64_t seed_;
  BootstrapKind kind_;
  bool held_out_;
};

}  // namespace

std::shared_ptr<const Resampler> make_row_resampler(Table table,
                                                    std::span<const std::uint32_t> clusters,
                                                    const RunSettings& settings) {
  return std::make_shared<RowResampler>(std::move(table), clusters, settings);
}

}  // namespace dagboot
