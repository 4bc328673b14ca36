#include <algorithm>
#include <cmath>
#include <utility>

#include <fmt/format.h>

#include "finders/finder.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

// Fewer rows can have the same order by chance.
constexpr std::size_t fewest_shared_rows = 20;

// Twins differ in at most 1% of their variance, or of their rows, which is too little to tell which
// of them has an edge.
constexpr double least_twin_correlation = 0.995;
constexpr std::size_t rows_per_clash = 100;
// Two columns that hardly vary agree by chance.
constexpr std::size_t fewest_cells_that_vary = 10;

// Whether the ranks correlate closely, up or down. Most pairs fail within a few rows.
bool have_same_ranks(const CheckedColumn& first, const CheckedColumn& second) {
  const auto rows = static_cast<double>(std::min(first.filled, second.filled));
  // Each column is ranked among its own cells, so gaps shift the ranks a little.
  const bool has_gaps = rows < static_cast<double>(first.codes.size());
  const double limit = 2 * (1 - least_twin_correlation) + (has_gaps ? 1 / rows : 0);
  double alike = 0;
  double opposed = 0;
  double shared = 0;
  for (std::size_t row = 0; row < first.codes.size(); ++row) {
    if (first.codes[row] == CheckedColumn::gap || second.codes[row] == CheckedColumn::gap) continue;
    alike += std::pow(first.scores[row] - second.scores[row], 2);
    opposed += std::pow(first.scores[row] + second.scores[row], 2);
    ++shared;
    if (std::min(alike, opposed) > limit * rows) return false;
  }
  return shared >= fewest_shared_rows && std::min(alike, opposed) <= limit * shared;
}

// Whether the one is the other under different labels, but for 1% of the rows that its commonest
// level does not have. A majority vote per level finds the labels.
bool have_same_levels(const CheckedColumn& first, const CheckedColumn& second) {
  const std::size_t telling = first.filled - std::ranges::max(first.sizes);
  std::vector<std::uint32_t> partner(first.distinct());
  std::vector<std::uint32_t> lead(first.distinct());
  std::size_t clashes = 0;
  std::size_t shared = 0;
  for (std::size_t row = 0; row < first.codes.size(); ++row) {
    const std::uint32_t code = first.codes[row];
    if (code == CheckedColumn::gap || second.codes[row] == CheckedColumn::gap) continue;
    ++shared;
    if (lead[code] == 0) partner[code] = second.codes[row];
    if (partner[code] == second.codes[row]) {
      ++lead[code];
      continue;
    }
    --lead[code];
    if (rows_per_clash * ++clashes > telling) return false;
  }
  return shared >= fewest_shared_rows + first.distinct();
}

bool are_almost_one(const CheckedColumn& first, const CheckedColumn& second) {
  if (first.column.is_categorical() && second.column.is_categorical()) {
    return first.distinct() == second.distinct() && have_same_levels(first, second) &&
           have_same_levels(second, first);
  }
  return first.is_scale() && second.is_scale() && have_same_ranks(first, second);
}

bool varies_enough(const CheckedColumn& column) {
  return column.distinct() > 1 &&
         column.filled - std::ranges::max(column.sizes) >= fewest_cells_that_vary;
}

// Each with two or more names, in the order of the file.
std::vector<std::vector<std::string>> groups_of_twins(const CheckInput& input) {
  // A total is close to its largest part, and has its own check.
  std::vector<const CheckedColumn*> open;
  for (const CheckedColumn* column : input.excerpt.in_file_order) {
    if (varies_enough(*column) && !input.derived.contains(column->name())) open.push_back(column);
  }
  std::vector<std::vector<std::string>> groups;
  for (std::size_t first = 0; first < open.size(); ++first) {
    if (open[first] == nullptr) continue;
    std::vector<std::string> names{open[first]->name()};
    for (std::size_t second = first + 1; second < open.size(); ++second) {
      if (open[second] == nullptr || !are_almost_one(*open[first], *open[second])) continue;
      names.push_back(std::exchange(open[second], nullptr)->name());
    }
    if (names.size() > 1) groups.push_back(std::move(names));
  }
  return groups;
}

}  // namespace

std::vector<Finding> find_near_duplicates(const CheckInput& input) {
  const std::vector<std::vector<std::string>> groups = groups_of_twins(input);
  constexpr std::size_t most_checks = 3;
  std::vector<Finding> checks;
  for (std::size_t group = 0; group < groups.size(); ++group) {
    if (group < most_checks) {
      checks.push_back({{},
                        excerpt_list(groups[group], 4) +
                            " are almost the same column, so they compete for the "
                            "same edges. Leave one out with `drop`."});
    }
    for (const std::string& name : groups[group]) {
      checks.back().columns.push_back(name);
      if (name != groups[group][0]) checks.back().advice.push_back({"drop", name});
    }
  }
  if (groups.size() > most_checks) {
    checks.back().message +=
        fmt::format(" The same holds for {}.", count_of(groups.size() - most_checks, "more group"));
  }
  return checks;
}

}  // namespace dagboot
