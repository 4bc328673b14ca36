#include <algorithm>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "finders/finder.hpp"

namespace dagboot {

namespace {

// Fewer different rows are a designed experiment, whose settings repeat on purpose.
constexpr std::size_t fewest_different_rows = 20;
// The copies then inflate every χ² by half, which is what makes false edges.
constexpr double least_rows_per_different = 1.5;
// Three columns in which no value has a twentieth of the rows agree by chance in under 1 of 8,000
// pairs of rows.
constexpr std::ptrdiff_t fewest_telling_columns = 3;
constexpr std::size_t least_rows_per_commonest = 20;

}  // namespace

std::vector<Finding> find_repeated_rows(const CheckInput& input) {
  const Excerpt& data = input.excerpt;
  std::set<std::vector<std::uint32_t>> different;
  for (std::size_t row = 0; row < data.rows(); ++row) {
    std::vector<std::uint32_t> codes;
    for (const CheckedColumn& column : data.columns) codes.push_back(column.codes[row]);
    // Two rows of gaps are no copies.
    if (2 * std::ranges::count(codes, CheckedColumn::gap) > std::ssize(codes)) codes.push_back(row);
    different.insert(std::move(codes));
  }
  // Rows of categories or of rounded numbers repeat by themselves.
  const auto tells_rows_apart = [&](const CheckedColumn& column) {
    return !column.column.is_categorical() && 2 * column.distinct() > different.size() &&
           least_rows_per_commonest * std::ranges::max(column.sizes) < data.rows();
  };
  if (different.size() < fewest_different_rows ||
      data.rows() < least_rows_per_different * different.size() ||
      std::ranges::count_if(data.columns, tells_rows_apart) < fewest_telling_columns) {
    return {};
  }
  Finding finding{
      {},
      fmt::format(
          "About {}% of the rows are exact copies of others, down to their measurements, yet "
          "each counts as a case of its own, which can join unrelated columns. Remove the "
          "copies; if they come from sampling weights, give that column to `drop` and not to "
          "`weights`.",
          100 - 100 * different.size() / data.rows())};
  for (const CheckedColumn& column : data.columns) finding.columns.push_back(column.name());
  return {finding};
}

}  // namespace dagboot
