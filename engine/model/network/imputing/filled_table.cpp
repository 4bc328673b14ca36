#include "network/imputing/filled_table.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include <boost/sort/pdqsort/pdqsort.hpp>

#include "network/fitting/least_squares.hpp"

namespace dagboot {
namespace {

// Of the tied places `begin` … `end` − 1 among `size`. Tukey's λ = 0.14 gives a normal quantile to
// within 1% up to ±3, which is close enough for choosing donors.
double rough_normal_score(std::size_t begin, std::size_t end, std::size_t size) {
  const double share = static_cast<double>(begin + end) / static_cast<double>(2 * size);
  return 4.91 * (std::pow(share, 0.14) - std::pow(1 - share, 0.14));
}

// Calls `take(begin, end)` for each run of equal values among rows that are sorted by them.
template <class Take>
void for_each_tie(std::span<const Row> ascending, std::span<const double> values,
                  const Take& take) {
  for (std::size_t begin = 0, end = 0; begin < ascending.size(); begin = end) {
    while (end < ascending.size() && values[ascending[end]] == values[ascending[begin]]) ++end;
    take(begin, end);
  }
}

// As in Shapiro and Francia's test, normal values leave about 2.5 / n of their variance to their
// normal scores. A resample's repeated rows double that.
bool follows_its_scores(std::span<const double> values, std::span<const double> scores,
                        std::span<const Row> rows) {
  const TableView pair{{{.values = values}, {.values = scores}}, values.size()};
  const double left = fit_least_squares(pair, 0, std::vector<Node>{1}, rows).deviation /
                      fit_least_squares(pair, 0, {}, rows).deviation;
  return left * left < 12 / static_cast<double>(rows.size());
}

// A regression on as many rows as there are gaps adds as much noise as the draws do themselves.
// One row from each of equal stretches, so that no period in the rows is followed.
std::vector<Row> pick_donors(const std::vector<Row>& observed, std::size_t gaps,
                             RandomStream& random) {
  const std::size_t count = std::max<std::size_t>(2000, 2 * gaps);
  if (observed.size() <= count) return observed;
  std::vector<Row> donors(count);
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t begin = i * observed.size() / count;
    donors[i] = observed[begin + random.below((i + 1) * observed.size() / count - begin)];
  }
  return donors;
}

}  // namespace

FilledTable::FilledTable(const Table& with_gaps, Features features, RandomStream& random)
    : draft_(with_gaps), view_(draft_.view()), variables_(with_gaps.column_count()) {
  for (Node node = 0; node < variables_.size(); ++node) {
    const Column& column = with_gaps[node];
    FilledVariable& variable = variables_[node];
    split_by_gaps(view_[node], variable.observed, variable.gaps);
    const std::vector<Row>& observed = variable.observed;
    if (observed.empty()) {
      std::ranges::fill(draft_.codes(node), 0);
      std::ranges::fill(draft_.values(node), 0);
      variable.gaps.clear();
      continue;
    }
    const bool varies = std::ranges::any_of(observed, [&](Row row) {
      return column.is_categorical() ? column.codes()[row] != column.codes()[observed[0]]
                                     : column.values()[row] != column.values()[observed[0]];
    });
    if (varies && features != Features::none) {
      const bool by_ranks = features == Features::by_ranks;
      column.is_categorical() ? add_categorical_features(column, node, by_ranks)
                              : add_continuous_feature(node, by_ranks);
    }
    if (features != Features::none)
      variable.donors = pick_donors(observed, variable.gaps.size(), random);
    for (const std::vector<double>& numbers : variable.numbers) {
      variable.features.push_back(view_.columns.size());
      view_.columns.push_back({.values = numbers});
    }
    for (const Row gap : variable.gaps) {
      copy_cell(node, observed[random.below(observed.size())], gap);
    }
    if (!varies) variable.gaps.clear();
  }
}

void FilledTable::add_continuous_feature(Node node, bool by_ranks) {
  FilledVariable& variable = variables_[node];
  variable.is_graded = true;
  if (by_ranks) {
    sort_observed(node);
    const std::span<const Row> rows = variable.ascending;
    std::vector<double> scores(view_.row_count);
    for_each_tie(rows, view_[node].values, [&](std::size_t begin, std::size_t end) {
      const double score = rough_normal_score(begin, end, rows.size());
      for (const Row row : rows.subspan(begin, end - begin)) scores[row] = score;
    });
    // Ranks among different rows would blur two close readings more than their own noise does.
    if (!follows_its_scores(view_[node].values, scores, rows)) {
      variable.numbers.push_back(std::move(scores));
      return;
    }
  }
  variable.features = {node};
}

void FilledTable::add_categorical_features(const Column& column, Node node, bool by_ranks) {
  constexpr std::size_t least_rows = 5;
  FilledVariable& variable = variables_[node];
  std::vector<std::size_t> counts(column.level_count());
  for (const Row row : variable.observed) ++counts[column.codes()[row]];
  std::vector<Level> order = by_ranks ? column.variable().order : std::vector<Level>{};
  if (counts.size() == 2) order = {0, 1};
  variable.is_graded = !order.empty();
  if (variable.is_graded) {
    std::vector<double>& scores = variable.of_level.emplace_back(counts.size());
    std::size_t begin = 0;
    for (const Level level : order) {
      scores[level] = rough_normal_score(begin, begin + counts[level], variable.observed.size());
      begin += counts[level];
    }
  } else {
    *std::ranges::max_element(counts) = 0;
    for (std::size_t level = 0; level < counts.size(); ++level) {
      if (counts[level] >= least_rows) variable.of_level.emplace_back(counts.size())[level] = 1;
    }
  }
  for (const std::vector<double>& of_level : variable.of_level) {
    std::vector<double>& numbers = variable.numbers.emplace_back(view_.row_count);
    for (const Row row : variable.observed) numbers[row] = of_level[column.codes()[row]];
  }
}

void FilledTable::sort_observed(Node node) {
  FilledVariable& variable = variables_[node];
  const std::span<const double> values = view_[node].values;
  std::vector<std::pair<double, Row>> cells;
  cells.reserve(variable.observed.size());
  for (const Row row : variable.observed) cells.emplace_back(values[row], row);
  // Comparing the pairs would take branches. Which of equal cells comes first changes no draw.
  boost::sort::pdqsort_branchless(
      cells.begin(), cells.end(),
      [](const auto& one, const auto& other) { return one.first < other.first; });
  for (const auto& cell : cells) variable.ascending.push_back(cell.second);
  for_each_tie(variable.ascending, values, [&](std::size_t begin, std::size_t end) {
    variable.has_frequent_value |= end - begin > 8 + cells.size() / 20;
  });
}

void FilledTable::update_features(Node node) {
  FilledVariable& variable = variables_[node];
  for (std::size_t feature = 0; feature < variable.of_level.size(); ++feature) {
    for (const Row gap : variable.gaps) {
      variable.numbers[feature][gap] = variable.of_level[feature][view_[node].codes[gap]];
    }
  }
}

void FilledTable::copy_cell(Node node, Row from, Row to) {
  if (view_[node].level_count > 0) {
    draft_.codes(node)[to] = view_[node].codes[from];
  } else {
    draft_.values(node)[to] = view_[node].values[from];
  }
  for (std::vector<double>& numbers : variables_[node].numbers) numbers[to] = numbers[from];
}

void FilledTable::set_feature(Node node, Row row, double number) {
  FilledVariable& variable = variables_[node];
  if (variable.ascending.empty()) sort_observed(node);
  const bool keeps_sign = number > 0 || view_[node].values[variable.ascending.front()] < 0;
  if (variable.numbers.empty() && !variable.has_frequent_value && keeps_sign &&
      std::isfinite(number)) {
    draft_.values(node)[row] = number;
    return;
  }
  const std::span<const double> numbers = view_[variable.features[0]].values;
  const std::vector<Row>& rows = variable.ascending;
  // A column that varies has two rows, so both of these exist.
  const auto above = std::partition_point(rows.begin() + 1, rows.end() - 1,
                                          [&](Row other) { return numbers[other] < number; });
  const Row below = *std::prev(above);
  copy_cell(node, number - numbers[below] < numbers[*above] - number ? below : *above, row);
}

}  // namespace dagboot
