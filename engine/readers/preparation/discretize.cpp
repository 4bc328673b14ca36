#include "preparation/discretize.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

#include <fmt/format.h>

namespace dagboot {
namespace {

/// The largest value of each level but the last. An interpolated quantile, as in R and NumPy, lies
/// between this value and the next, so it gives the same levels.
std::vector<double> quantile_cuts(const std::vector<double>& sorted, std::size_t most_levels) {
  std::vector<double> cuts;
  const auto top = std::ranges::lower_bound(sorted, sorted.back());
  for (std::size_t i = 1; i < most_levels; ++i) {
    // A cut at the greatest value would cut nothing off, so it moves below that value's ties.
    const double cut = std::min(sorted[(sorted.size() - 1) * i / most_levels], *(top - 1));
    if (cuts.empty() || cut > cuts.back()) cuts.push_back(cut);
  }
  return cuts;
}

}  // namespace

void discretize(DraftColumn& column, std::size_t most_levels) {
  std::vector<double> sorted;
  std::ranges::copy_if(column.values, std::back_inserter(sorted),
                       [](double value) { return !std::isnan(value); });
  std::ranges::sort(sorted);
  std::vector<double> ends = quantile_cuts(sorted, most_levels);
  ends.push_back(sorted.back());

  column.levels = {fmt::format("[{}, {}]", sorted.front(), ends[0])};
  for (std::size_t i = 1; i < ends.size(); ++i) {
    column.levels.push_back(fmt::format("({}, {}]", ends[i - 1], ends[i]));
  }
  column.code_values(ends);
  column.order_as_stored();
  if (ends.size() == most_levels) return;
  column.remarks.push_back({"Merged tied cuts, which leaves fewer levels",
                            "`discretize` sets their number",
                            fmt::format("{} levels", ends.size())});
}

}  // namespace dagboot
