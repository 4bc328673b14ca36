#include "evidence/clustering.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <string>

#include "gaussian/regression.hpp"
#include "gaussian/standardisation.hpp"

namespace dagboot {
namespace {

double inner_product_of(const std::vector<double>& first, const std::vector<double>& second) {
  return std::inner_product(first.begin(), first.end(), second.begin(), 0.0);
}

std::vector<double> at_unit_length(std::span<const double> values) {
  std::vector<double> cells(values.size());
  std::ranges::transform(values, cells.begin(), Standardisation(values));
  const double length = std::sqrt(inner_product_of(cells, cells));
  for (double& cell : cells) cell = length > 0 ? cell / length : 0;
  return cells;
}

// The correlation of two rows of one subject, by one-way analysis of variance, if only a share of
// the variance within subjects is left.
double likeness_of(const std::vector<double>& centred, const Subjects& subjects, double share = 1) {
  const auto rows = static_cast<double>(subjects.rows());
  const auto count = static_cast<double>(subjects.count());
  const std::vector<double> distances = subjects.split(centred).within;
  const double squares_within = inner_product_of(distances, distances);
  const double within = share * squares_within / (rows - count);
  const double excess = inner_product_of(centred, centred) - squares_within - (count - 1) * within;
  const double between = excess / (rows - subjects.typical_size());
  return between > 0 ? between / (between + within) : 0;
}

// Of the levels that a twentieth of the rows have, and the commonest, the indicator that is most
// alike within subjects.
std::vector<double> most_clustered_indicator(const Column& column, const Subjects& subjects) {
  std::vector<std::size_t> counts(column.level_count());
  for (const Level code : column.codes()) ++counts[code];
  const std::size_t least = std::min(std::ranges::max(counts), column.size() / 20 + 1);
  std::vector<double> best;
  double best_likeness = -1;
  for (std::size_t level = 0; level < counts.size(); ++level) {
    if (counts[level] < least) continue;
    std::vector<double> cells(column.size());
    std::ranges::transform(column.codes(), cells.begin(),
                           [&](Level code) { return code == level; });
    cells = at_unit_length(cells);
    const double likeness = likeness_of(cells, subjects);
    if (likeness <= best_likeness) continue;
    best_likeness = likeness;
    best = std::move(cells);
  }
  return best;
}

// The variable as its score sees it.
std::vector<double> numbers_of(const Sample& sample, Node node, const Subjects& subjects) {
  if (sample.has_ranks() && sample.ranks()[node].width == 1) {
    return at_unit_length(sample.ranks().cells()[sample.ranks()[node].first].values());
  }
  const Column& column = sample.table()[node];
  return column.is_categorical() ? most_clustered_indicator(column, subjects)
                                 : at_unit_length(column.values());
}

// The share of a variable that its few best predictors leave.
double unexplained_share(const Correlations& correlations, Node node, double free_rows) {
  constexpr std::size_t most_predictors = 3;
  Regression regression(correlations, node);
  std::vector<Node> predictors;
  while (predictors.size() < most_predictors) {
    Node best = node;
    double least = regression.residual() * (1 - 12 / free_rows);
    for (Node other = 0; other < correlations.size(); ++other) {
      if (other == node || regression.has_predictor(other)) continue;
      if (regression.with(other).residual >= least) continue;
      least = regression.with(other).residual;
      best = other;
    }
    if (best == node) break;
    predictors.push_back(best);
    regression.set_predictors(predictors);
  }
  return regression.residual();
}

// What counts is the likeness of a variable's residual given its parents. Two outcomes that rise
// with time vary much within subjects, but given time they differ mostly between them.
std::vector<double> residual_likenesses(const std::vector<std::vector<double>>& columns,
                                        const Subjects& subjects) {
  std::vector<Column> within;
  within.reserve(columns.size());
  for (const std::vector<double>& cells : columns) {
    within.push_back(
        Column::continuous(std::to_string(within.size()), subjects.split(cells).within));
  }
  const Correlations correlations(Table(std::move(within)), chosen_kernels());
  const auto free_rows = static_cast<double>(subjects.rows() - subjects.count());
  std::vector<double> likenesses;
  for (Node node = 0; node < columns.size(); ++node) {
    likenesses.push_back(
        likeness_of(columns[node], subjects, unexplained_share(correlations, node, free_rows)));
  }
  return likenesses;
}

}  // namespace

Clustering::Clustering(const Sample& sample, const Subjects& subjects, bool within_subjects)
    : subjects_(subjects),
      subject_size_(subjects.typical_size()),
      likenesses_(sample.table().column_count()) {
  for (Node node = 0; node < likenesses_.size(); ++node) {
    columns_.push_back(numbers_of(sample, node, subjects));
  }
  if (within_subjects) {
    for (std::vector<double>& cells : columns_)
      cells = at_unit_length(subjects.split(cells).within);
    free_share_ -= static_cast<double>(subjects.count()) / static_cast<double>(subjects.rows());
  } else {
    likenesses_ = residual_likenesses(columns_, subjects);
  }
  for (std::vector<double>& cells : columns_) {
    const std::vector<double> by_row = cells;
    auto next = cells.begin();
    for (std::size_t subject = 0; subject < subjects.count(); ++subject) {
      for (const Row row : subjects.rows_of(subject)) *next++ = by_row[row];
    }
  }
}

// Moulton's formula is steady, but knows only of subjects that differ in their means. The sums also
// see those that drift, or that have slopes of their own.
double Clustering::effect(Node first, Node second) const {
  const double by_means = 1 + (subject_size_ - 1) * likenesses_[first] * likenesses_[second];
  return std::clamp(effect_by_sums(columns_[first], columns_[second]), by_means,
                    std::max(by_means, subject_size_));
}

// The variance of a slope if whole subjects are independent, over that if rows are: the sandwich
// estimate. A row moves the slope r of y on x by x (y − r x). Where r is 0, the slope of x on y
// gives the same; where it is not, the smaller of the two is the less swollen by the relation.
double Clustering::effect_by_sums(const std::vector<double>& x,
                                  const std::vector<double>& y) const {
  const double slope = inner_product_of(x, y);
  std::array<double, 2> by_subjects{};
  std::array<double, 2> by_rows{};
  std::size_t row = 0;
  for (std::size_t subject = 0; subject < subjects_.count(); ++subject) {
    std::array<double, 2> sums{};
    for (const std::size_t end = row + subjects_.rows_of(subject).size(); row < end; ++row) {
      const std::array moves{x[row] * (y[row] - slope * x[row]),
                             y[row] * (x[row] - slope * y[row])};
      for (std::size_t way = 0; way < 2; ++way) {
        sums[way] += moves[way];
        by_rows[way] += moves[way] * moves[way];
      }
    }
    for (std::size_t way = 0; way < 2; ++way) by_subjects[way] += sums[way] * sums[way];
  }
  if (std::ranges::min(by_rows) < 1e-24) return 1;
  const auto count = static_cast<double>(subjects_.count());
  return free_share_ * count / (count - 1) *
         std::min(by_subjects[0] / by_rows[0], by_subjects[1] / by_rows[1]);
}

}  // namespace dagboot
