// Of all ways to give numbers to the levels of two variables, the best yields their first canonical
// correlation. An order is of use if the normal scores of its ranks come near that.

#include "choice/codes.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

#include <Eigen/Eigenvalues>

#include "table/normal_scores.hpp"

namespace dagboot {
namespace {

// As many as `rank` keeps apart.
constexpr std::size_t most_compared_levels = 64;
// Of the squared correlation with its closest partner. A true order keeps more, even where its
// steps are uneven.
constexpr double least_share_kept = 0.8;
// A U or a step is a curve and no sign of labels, but fewer levels in any order are too close to
// one.
constexpr std::size_t fewest_levels_with_a_u = 5;
// A level counts from 1% of the rows on, and from as many as the χ² law needs.
constexpr std::size_t fewest_level_rows = 8;
constexpr std::size_t rows_per_level_row = 100;
// On top of the largest normal deviate that chance gives among the columns.
constexpr double spare_deviate = 0.5;

// Isotonic regression, by pooling adjacent violators.
std::vector<double> made_to_rise(std::vector<double> scores, const std::vector<std::size_t>& counts,
                                 std::span<const Level> order) {
  struct Pool {
    double sum;
    double count;
    std::size_t end;
  };
  std::vector<Pool> pools;
  for (std::size_t place = 0; place < order.size(); ++place) {
    const auto count = static_cast<double>(counts[order[place]]);
    if (count == 0) continue;
    Pool pool{scores[order[place]] * count, count, place + 1};
    for (; !pools.empty() && pools.back().sum / pools.back().count > pool.sum / pool.count;
         pools.pop_back()) {
      pool.sum += pools.back().sum;
      pool.count += pools.back().count;
    }
    pools.push_back(pool);
  }
  std::size_t place = 0;
  for (const Pool& pool : pools) {
    for (; place < pool.end; ++place) scores[order[place]] = pool.sum / pool.count;
  }
  return scores;
}

// A two-way table as the matrix (p_ij − p_i p_j) / √(p_i p_j), whose singular values are the
// canonical correlations. Rare levels are left out, since a few rows there can correlate fully.
class Correspondence {
 public:
  Correspondence(const Column& first, const Column& second)
      : first_counts_(first.level_count()),
        second_counts_(second.level_count()),
        cells_(Eigen::MatrixXd::Zero(first.level_count(), second.level_count())) {
    for (std::size_t row = 0; row < first.size(); ++row) {
      const Level own = first.codes()[row];
      const Level other = second.codes()[row];
      if (own != gap_level && other != gap_level) ++cells_(own, other);
    }
    add_up();
    const std::size_t least = std::max(fewest_level_rows, rows_ / rows_per_level_row);
    for_each_cell([&](std::size_t i, std::size_t j, double& cell) {
      if (first_counts_[i] < least || second_counts_[j] < least) cell = 0;
    });
    add_up();
    for_each_cell([&](std::size_t i, std::size_t j, double& cell) {
      const auto margins = static_cast<double>(first_counts_[i] * second_counts_[j]);
      if (margins > 0) cell = (cell - margins / rows()) / std::sqrt(margins);
    });
  }

  double rows() const { return static_cast<double>(rows_); }
  const std::vector<std::size_t>& first_counts() const { return first_counts_; }
  const std::vector<std::size_t>& second_counts() const { return second_counts_; }

  /// About the most that n times the squared canonical correlation has by chance, as a root.
  double root_of_chance() const {
    const auto root_of_degrees = [](const std::vector<std::size_t>& counts) {
      const auto seen = std::ranges::count_if(counts, [](std::size_t count) { return count > 0; });
      return std::sqrt(std::max(0.0, static_cast<double>(seen) - 1));
    };
    return root_of_degrees(first_counts_) +
           (is_second_scored_ ? 0 : root_of_degrees(second_counts_));
  }

  /// Leaves of the second variable only these scores.
  void score_second(const std::vector<double>& scores) {
    cells_ = cells_.lazyProduct(direction_of(scores, second_counts_)).eval();
    is_second_scored_ = true;
  }

  /// The share of the variance of scores for the first variable that the second explains, and
  /// `with_square` that of their square too.
  double explained(std::vector<double> scores, bool with_square) const {
    const Eigen::VectorXd line = direction_of(scores, first_counts_);
    const double by_line = cells_.transpose().lazyProduct(line).squaredNorm();
    if (!with_square) return by_line;
    for (double& score : scores) score *= score;
    Eigen::VectorXd bend = direction_of(scores, first_counts_);
    bend -= bend.dot(line) * line;
    return by_line + cells_.transpose().lazyProduct(bend).squaredNorm() /
                         std::max(bend.squaredNorm(), std::numeric_limits<double>::epsilon());
  }

  /// The same for the scores that rise with `order` and come closest to the best of all, as for a
  /// partner that changes at a threshold.
  double explained_in_steps(std::span<const Level> order) const {
    const Eigen::MatrixXd square = cells_.lazyProduct(cells_.transpose());
    const Eigen::VectorXd best =
        Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd>(square).eigenvectors().rightCols(1);
    double most = 0;
    for (const double sign : {1.0, -1.0}) {
      std::vector<double> scores(first_counts_.size());
      for (std::size_t i = 0; i < scores.size(); ++i)
        scores[i] = sign * best[i] / std::sqrt(std::max<double>(1, first_counts_[i]));
      most = std::max(most, explained(made_to_rise(scores, first_counts_, order), false));
    }
    return most;
  }

  /// The sum of all squared canonical correlations, and the largest.
  double total() const { return cells_.squaredNorm(); }
  double most_explained() const {
    const Eigen::MatrixXd square = cells_.lazyProduct(cells_.transpose());
    return Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd>(square, Eigen::EigenvaluesOnly)
        .eigenvalues()
        .maxCoeff();
  }

 private:
  Eigen::VectorXd direction_of(const std::vector<double>& scores,
                               const std::vector<std::size_t>& counts) const {
    double mean = 0;
    for (std::size_t i = 0; i < scores.size(); ++i)
      mean += scores[i] * static_cast<double>(counts[i]) / rows();
    Eigen::VectorXd direction = Eigen::VectorXd::Zero(scores.size());
    for (std::size_t i = 0; i < scores.size(); ++i)
      direction[i] = (scores[i] - mean) * std::sqrt(static_cast<double>(counts[i]));
    return direction / std::max(direction.norm(), std::numeric_limits<double>::min());
  }

  template <class Visit>
  void for_each_cell(const Visit& visit) {
    for (std::size_t i = 0; i < first_counts_.size(); ++i) {
      for (std::size_t j = 0; j < second_counts_.size(); ++j) {
        visit(i, j, cells_(i, j));
      }
    }
  }

  void add_up() {
    std::ranges::fill(first_counts_, 0);
    std::ranges::fill(second_counts_, 0);
    rows_ = 0;
    for_each_cell([&](std::size_t i, std::size_t j, double cell) {
      const auto count = static_cast<std::size_t>(cell);
      first_counts_[i] += count;
      second_counts_[j] += count;
      rows_ += count;
    });
  }

  std::vector<std::size_t> first_counts_;
  std::vector<std::size_t> second_counts_;
  Eigen::MatrixXd cells_;
  std::size_t rows_ = 0;
  bool is_second_scored_ = false;
};

}  // namespace

bool order_misleads(const Column& column, std::span<const Level> order, const Table& others) {
  if (column.level_count() < 3 || column.level_count() > most_compared_levels) return false;
  const double margin =
      std::sqrt(2 * std::log(static_cast<double>(others.column_count()))) + spare_deviate;
  double strongest = 0;
  double largest_loss = 0;
  for (const Column& other : others.columns()) {
    if (other.name() == column.name() || other.level_count() > most_compared_levels) continue;
    Correspondence table(column, other);
    if (table.rows() == 0) continue;
    if (table.total() * table.rows() <= margin * margin) continue;
    const NormalScores scores(static_cast<std::size_t>(table.rows()));
    if (!other.variable().order.empty())
      table.score_second(scores.of_levels(table.second_counts(), other.variable().order));
    const double by_chance = std::pow(table.root_of_chance() + margin, 2) / table.rows();
    if (table.total() <= by_chance) continue;
    const double at_best = table.most_explained();
    const bool shows_shapes = order.size() >= fewest_levels_with_a_u;
    const double loss =
        at_best -
        std::max(table.explained(scores.of_levels(table.first_counts(), order), shows_shapes),
                 shows_shapes ? table.explained_in_steps(order) : 0);
    strongest = std::max(strongest, at_best);
    if (loss > by_chance) largest_loss = std::max(largest_loss, loss);
  }
  return largest_loss > (1 - least_share_kept) * strongest;
}

}  // namespace dagboot
