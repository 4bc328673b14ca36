#include "finders/excerpt.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "table/series.hpp"

namespace dagboot {
namespace {

// Chance goes this far in one test of 30,000, and a file gets some hundreds of them.
constexpr double clear_sigmas = 4;
// Paulson's approximation needs about this many degrees of freedom within the groups.
constexpr double fewest_free_rows = 10;

std::vector<Row> excerpt_rows(std::size_t rows) {
  // 2,000 rows show all that the checks call large, and several stretches show a drift.
  constexpr std::size_t stretches = 4;
  constexpr std::size_t stretch_rows = 500;
  std::vector<Row> picked(std::min(rows, stretches * stretch_rows));
  const std::size_t skipped = rows - picked.size();
  for (std::size_t place = 0; place < picked.size(); ++place) {
    picked[place] = place + skipped * (place / stretch_rows) / (stretches - 1);
  }
  return picked;
}

// Codes that ascend with the values, and may have holes.
std::vector<std::uint32_t> ascending_codes(const Column& column) {
  std::vector<std::uint32_t> codes(column.size(), CheckedColumn::gap);
  if (column.is_categorical()) {
    const std::vector<Level>& order = column.variable().order;
    std::vector<std::uint32_t> place(column.level_count());
    for (std::uint32_t rank = 0; rank < place.size(); ++rank)
      place[order.empty() ? rank : order[rank]] = rank;
    for (std::size_t row = 0; row < codes.size(); ++row) {
      if (column.codes()[row] != gap_level) codes[row] = place[column.codes()[row]];
    }
    return codes;
  }
  std::vector<std::pair<double, Row>> sorted;
  sorted.reserve(codes.size());
  for (Row row = 0; row < codes.size(); ++row) {
    if (!std::isnan(column.values()[row])) sorted.emplace_back(column.values()[row], row);
  }
  std::ranges::sort(sorted, {}, &std::pair<double, Row>::first);
  for (std::uint32_t place = 0, first = 0; place < sorted.size(); ++place) {
    if (sorted[place].first != sorted[first].first) first = place;
    codes[sorted[place].second] = first;
  }
  return codes;
}

// For each code, from how many rows have it.
std::vector<double> standardised_ranks(const std::vector<std::uint32_t>& sizes, double filled) {
  std::vector<double> ranks;
  double below = 0;
  double squares = 0;
  for (const double size : sizes) {
    ranks.push_back(below + (size - filled) / 2);
    squares += size * ranks.back() * ranks.back();
    below += size;
  }
  for (double& rank : ranks) rank = squares > 0 ? rank / std::sqrt(squares / filled) : 0;
  return ranks;
}

}  // namespace

CheckedColumn::CheckedColumn(Column source)
    : column(std::move(source)), codes(ascending_codes(column)) {
  std::vector<std::uint32_t> renumbered(std::max(codes.size(), column.level_count()));
  for (const std::uint32_t code : codes) {
    if (code != gap) ++renumbered[code];
  }
  for (std::uint32_t& entry : renumbered) {
    if (entry == 0) continue;
    filled += entry;
    sizes.push_back(std::exchange(entry, sizes.size()));
  }
  for (std::uint32_t& code : codes) code = code == gap ? gap : renumbered[code];

  if (column.level_count() > 2 && column.variable().order.empty()) return;
  const std::vector<double> ranks = standardised_ranks(sizes, static_cast<double>(filled));
  scores.reserve(codes.size());
  for (const std::uint32_t code : codes) scores.push_back(code == gap ? 0 : ranks[code]);
}

CheckedColumn CheckedColumn::in_steps(std::size_t most) const {
  if (distinct() <= most) return *this;
  CheckedColumn joined = *this;
  joined.sizes.clear();
  std::vector<std::uint32_t> steps;
  std::size_t below = 0;
  std::size_t last_share = most;
  for (const std::uint32_t size : sizes) {
    const std::size_t share = (below + size / 2) * most / filled;
    if (std::exchange(last_share, share) != share) joined.sizes.push_back(0);
    joined.sizes.back() += size;
    steps.push_back(joined.sizes.size() - 1);
    below += size;
  }
  for (std::uint32_t& code : joined.codes) code = code == gap ? gap : steps[code];
  return joined;
}

Excerpt::Excerpt(const Dataset& data) {
  const std::vector<Row> picked = excerpt_rows(data.table.row_count());
  std::vector<Column> sorted = present_columns(data.table).select_rows(picked).columns();
  std::ranges::sort(sorted, {}, &Column::name);
  table = Table(std::move(sorted));
  for (const Column& column : table.columns()) columns.emplace_back(column);
  for (const Column& column : data.table.columns()) {
    if (column.variable().lag > 0) continue;
    in_file_order.push_back(
        &*std::ranges::lower_bound(columns, column.name(), {}, &CheckedColumn::name));
  }
  const auto add = [&](const std::vector<Column>& whole, std::vector<CheckedColumn>& to) {
    for (const Column& column : whole) {
      if (column.size() == data.table.row_count())
        to.emplace_back(Table({column}).select_rows(picked)[0]);
    }
  };
  add(data.identifiers, identifiers);
  add(data.periods, periods);
}

double product_of(const std::vector<double>& first, const std::vector<double>& second) {
  return std::transform_reduce(first.begin(), first.end(), second.begin(), 0.0);
}

double squared_correlation(const std::vector<double>& first, const std::vector<double>& second) {
  const double scale = product_of(first, first) * product_of(second, second);
  return scale > 0 ? std::pow(product_of(first, second), 2) / scale : 0;
}

std::vector<double> within_levels(std::vector<double> scores, const CheckedColumn& groups) {
  std::vector<double> sums(groups.distinct());
  for (std::size_t row = 0; row < scores.size(); ++row) {
    if (groups.codes[row] != CheckedColumn::gap) sums[groups.codes[row]] += scores[row];
  }
  for (std::size_t row = 0; row < scores.size(); ++row) {
    const std::uint32_t code = groups.codes[row];
    scores[row] = code == CheckedColumn::gap ? 0 : scores[row] - sums[code] / groups.sizes[code];
  }
  return scores;
}

Explained::Explained(const CheckedColumn& column, const CheckedColumn& groups_by) {
  // An unordered column counts as its indicators, which beyond this many are shared.
  constexpr std::size_t most_indicators = 16;
  const std::size_t width = column.is_scale() ? 1 : std::min(column.distinct(), most_indicators);
  std::vector<double> sums(groups_by.distinct() * width);
  std::vector<double> totals(width);
  std::vector<double> group_sizes(groups_by.distinct());
  double squares = 0;
  for (std::size_t row = 0; row < column.codes.size(); ++row) {
    const std::uint32_t group = groups_by.codes[row];
    if (group == CheckedColumn::gap || column.codes[row] == CheckedColumn::gap) continue;
    const std::size_t slot = column.codes[row] % width;
    const double value = column.is_scale() ? column.scores[row] : 1;
    sums[group * width + slot] += value;
    totals[slot] += value;
    squares += value * value;
    ++group_sizes[group];
    ++rows;
  }
  double between = 0;
  for (std::size_t cell = 0; cell < sums.size(); ++cell) {
    if (group_sizes[cell / width] > 0)
      between += sums[cell] * sums[cell] / group_sizes[cell / width];
  }
  groups = static_cast<double>(group_sizes.size() - std::ranges::count(group_sizes, 0));
  const double centre =
      std::inner_product(totals.begin(), totals.end(), totals.begin(), 0.0) / std::max(rows, 1.0);
  if (squares - centre > 1e-9) share = (between - centre) / (squares - centre);
}

bool Explained::is_clear() const {
  if (groups < 2 || rows < groups + fewest_free_rows) return false;
  // Paulson's cube root makes the F ratio about normal.
  const double ratio =
      std::cbrt(share / (groups - 1) / (std::max(1 - share, 1e-9) / (rows - groups)));
  const double above = 2 / (9 * (groups - 1));
  const double below = 2 / (9 * (rows - groups));
  return (1 - below) * ratio - (1 - above) >
         clear_sigmas * std::sqrt(above + below * ratio * ratio);
}

double Explained::likeness() const {
  const double between = share / (groups - 1);
  const double within = (1 - share) / (rows - groups);
  return (between - within) / (between + (rows / groups - 1) * within);
}

}  // namespace dagboot
