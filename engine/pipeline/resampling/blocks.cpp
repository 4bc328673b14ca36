#include "resampling/blocks.hpp"

#include <cmath>
#include <string>

#include "table/series.hpp"

namespace dagboot {
namespace {

// Two cells of one row, over the rows that have both.
class Likeness {
 public:
  void add(double first, double second) {
    ++count_;
    const double first_step = first - first_mean_;
    const double second_step = second - second_mean_;
    first_mean_ += first_step / count_;
    second_mean_ += second_step / count_;
    squares_ += (first_step * (first - first_mean_) + second_step * (second - second_mean_)) / 2;
    products_ += first_step * (second - second_mean_);
  }

  double correlation() const {
    return std::isnormal(squares_) ? std::abs(products_) / squares_ : 0;
  }

 private:
  double count_ = 0;
  double first_mean_ = 0;
  double second_mean_ = 0;
  double squares_ = 0;
  double products_ = 0;
};

// Of levels, that of the indicator of the one in the first row.
double autocorrelation(const Column& present, const Column& past) {
  Likeness likeness;
  Level level = gap_level;
  for (std::size_t row = 0; row < present.size(); ++row) {
    if (present.is_gap(row) || past.is_gap(row)) continue;
    if (!present.is_categorical()) {
      likeness.add(present.values()[row], past.values()[row]);
      continue;
    }
    if (level == gap_level) level = present.codes()[row];
    likeness.add(present.codes()[row] == level ? 1 : 0, past.codes()[row] == level ? 1 : 0);
  }
  return likeness.correlation();
}

}  // namespace

// Carlstein's rule (1986) for a first-order autoregression, on the column with the longest memory.
std::size_t choose_block_length(const Table& table) {
  constexpr double fewest_blocks = 12;
  double memory = 0;
  for (const Column& past : table.columns()) {
    if (past.variable().lag != 1) continue;
    const std::optional<Node> present = table.find(series_name(past.variable()));
    if (!present || table[*present].is_categorical() != past.is_categorical()) continue;
    memory = std::max(memory, std::min(0.999, autocorrelation(table[*present], past)));
  }
  const auto rows = static_cast<double>(table.row_count());
  const double best = std::cbrt(rows * std::pow(2 * memory / (1 - memory * memory), 2));
  // A row shares cells with as many neighbours as there are lags.
  const double least = 4 * static_cast<double>(longest_lag(table));
  return std::lround(std::max(1.0, std::min(std::max(best, least), rows / fewest_blocks)));
}

}  // namespace dagboot
