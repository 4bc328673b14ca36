#include "table/normal_scores.hpp"

#include <numbers>

#include <boost/math/special_functions/erf.hpp>
#include <boost/sort/pdqsort/pdqsort.hpp>

namespace dagboot {
namespace {

double normal_quantile(double probability) {
  using InDoubles = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
  return -std::numbers::sqrt2 * boost::math::erfc_inv(2 * probability, InDoubles());
}

}  // namespace

NormalScores::NormalScores(std::size_t rows) : by_place_(rows) {
  for (std::size_t place = 0; place < rows / 2; ++place) {
    by_place_[place] =
        normal_quantile((static_cast<double>(place) + 0.5) / static_cast<double>(rows));
    by_place_[rows - 1 - place] = -by_place_[place];
  }
}

double NormalScores::of_run(std::size_t begin, std::size_t end) const {
  if ((end - begin) % 2 == 1) return by_place_[(begin + end) / 2];
  return normal_quantile(static_cast<double>(begin + end) /
                         static_cast<double>(2 * by_place_.size()));
}

std::vector<double> NormalScores::of_values(std::span<const double> values) const {
  struct Cell {
    double value;
    Row row;
  };
  std::vector<Cell> sorted(values.size());
  for (Row row = 0; row < values.size(); ++row) sorted[row] = {values[row], row};
  boost::sort::pdqsort_branchless(sorted.begin(), sorted.end(),
                                  [](const Cell& a, const Cell& b) { return a.value < b.value; });
  std::vector<double> scores(values.size());
  for (std::size_t begin = 0; begin < sorted.size();) {
    std::size_t end = begin + 1;
    while (end < sorted.size() && sorted[end].value == sorted[begin].value) ++end;
    const double score = of_run(begin, end);
    for (; begin < end; ++begin) scores[sorted[begin].row] = score;
  }
  return scores;
}

std::vector<double> NormalScores::of_levels(std::span<const std::size_t> counts,
                                            std::span<const Level> order) const {
  std::vector<double> scores(counts.size());
  std::size_t begin = 0;
  for (const Level level : order) {
    if (counts[level] > 0) scores[level] = of_run(begin, begin + counts[level]);
    begin += counts[level];
  }
  return scores;
}

}  // namespace dagboot
