#include <algorithm>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "checks/kinds.hpp"

namespace dagboot {

std::vector<Check> check_repeated_rows(const Excerpt& data) {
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
           20 * std::ranges::max(column.sizes) < data.rows();
  };
  if (different.size() < 20 || 3 * different.size() > 2 * data.rows() ||
      std::ranges::count_if(data.columns, tells_rows_apart) < 3) {
    return {};
  }
  Check check{
      "repeated_rows",
      {},
      fmt::format(
          "About {}% of the rows are exact copies of others, down to their measurements, yet "
          "each counts as a case of its own, which can join unrelated columns. Remove the "
          "copies; if they come from sampling weights, give that column to `drop` and not to "
          "`weights`.",
          100 - 100 * different.size() / data.rows())};
  for (const CheckedColumn& column : data.columns) check.columns.push_back(column.name());
  return {check};
}

}  // namespace dagboot
