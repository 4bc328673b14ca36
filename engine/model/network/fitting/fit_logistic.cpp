// Multinomial logistic regression by Newton steps on one level's weights at a time, so that the
// cost follows the number of levels and not its cube.

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

#include <Eigen/Cholesky>
#include <Eigen/Core>

#include "network/fitting/fitting.hpp"
#include "network/fitting/least_squares.hpp"
#include "table/numbers.hpp"

namespace dagboot {
namespace {

// The precision of a normal prior on each weight. The faint one only keeps weights finite where a
// parent separates the levels; the other allows a weight about ±2.5.
double ridge_of(Estimator estimator) { return estimator == Estimator::smoothed ? 0.16 : 1e-4; }

// How many of the rows have each level.
std::vector<double> rows_by_level(const ColumnView& column, std::span<const Row> rows) {
  std::vector<double> counts(column.level_count);
  for (const Row row : rows) ++counts[column.codes[row]];
  return counts;
}

// Every product is lazy, since Eigen's blocked ones add in an order that depends on the caches.
class LogisticProblem {
 public:
  LogisticProblem(LogisticTable& table, const TableView& data, Node node, std::span<const Row> rows,
                  double ridge)
      : ridge_(ridge),
        weights_(table.weights.data(), table.terms.size() + 1, table.level_count),
        terms_(Eigen::MatrixXd::Ones(rows.size(), weights_.rows())),
        codes_(rows.size()),
        odds_(rows.size(), weights_.cols()) {
    for (std::size_t term = 0; term < table.terms.size(); ++term) {
      std::ranges::transform(rows, &terms_(0, term + 1),
                             [&](Row row) { return table.terms[term].value(data, row); });
    }
    std::ranges::transform(rows, codes_.data(), [&](Row row) { return data[node].codes[row]; });
    for (Eigen::Index level = 0; level < odds_.cols(); ++level) {
      odds_.col(level) = scores(weights_.col(level)).exp();
    }
    all_odds_ = odds_.rowwise().sum();
  }

  // Returns by how much the penalised log-likelihood rose.
  double improve(Level level) {
    const Eigen::ArrayXd has_level = (codes_ == level).cast<double>();
    if (has_level.sum() == 0) return 0;
    const Eigen::ArrayXd other_odds = odds_but(level);
    const Eigen::VectorXd start = weights_.col(level);
    const Eigen::ArrayXd start_scores = scores(start);
    const Eigen::ArrayXd totals = other_odds + odds_.col(level);
    Eigen::VectorXd step = newton_step(start, has_level, odds_.col(level) / totals);
    for (int halvings = 0; halvings < 20; ++halvings, step /= 2) {
      const Eigen::VectorXd next = start + step;
      const Eigen::ArrayXd next_scores = scores(next);
      const Eigen::ArrayXd next_odds = next_scores.exp();
      const double gain =
          (has_level * (next_scores - start_scores) - ((other_odds + next_odds) / totals).log())
              .sum() -
          (penalty(next) - penalty(start));
      if (gain < -1e-9) continue;
      weights_.col(level) = next;
      odds_.col(level) = next_odds;
      all_odds_ = other_odds + next_odds;
      return gain;
    }
    return 0;
  }

  double mean_log_likelihood() const {
    Eigen::ArrayXd own(odds_.rows());
    for (Eigen::Index row = 0; row < own.size(); ++row) own[row] = odds_(row, codes_[row]);
    return (own / odds_.rowwise().sum()).max(1e-300).log().mean();
  }

 private:
  // Among many levels by subtraction, except in the rows where that would lose half of the digits.
  Eigen::ArrayXd odds_but(Level level) const {
    constexpr Eigen::Index most_added_levels = 16;
    constexpr double least_share_of_the_rest = 1e-8;
    Eigen::ArrayXd rest = Eigen::ArrayXd::Zero(odds_.rows());
    if (odds_.cols() <= most_added_levels) {
      for (Eigen::Index other = 0; other < odds_.cols(); ++other) {
        if (other != level) rest += odds_.col(other);
      }
      return rest;
    }
    rest = all_odds_ - odds_.col(level);
    for (Eigen::Index row = 0; row < rest.size(); ++row) {
      if (rest[row] < least_share_of_the_rest * all_odds_[row])
        rest[row] =
            odds_.row(row).head(level).sum() + odds_.row(row).tail(odds_.cols() - level - 1).sum();
    }
    return rest;
  }

  Eigen::ArrayXd scores(const Eigen::VectorXd& weights) const {
    constexpr double reach = LogisticTable::largest_score;
    return terms_.lazyProduct(weights).array().min(reach).max(-reach);
  }

  // The intercept is free.
  double penalty(const Eigen::VectorXd& weights) const {
    return ridge_ * weights.tail(weights.size() - 1).squaredNorm() / 2;
  }

  Eigen::VectorXd newton_step(const Eigen::VectorXd& weights, const Eigen::ArrayXd& has_level,
                              const Eigen::ArrayXd& chances) const {
    const Eigen::VectorXd errors = has_level - chances;
    Eigen::VectorXd gradient = terms_.transpose().lazyProduct(errors);
    gradient.tail(weights.size() - 1) -= ridge_ * weights.tail(weights.size() - 1);
    const Eigen::MatrixXd weighted = terms_.array().colwise() * (chances * (1 - chances));
    Eigen::MatrixXd curvature = Eigen::MatrixXd::Zero(weights.size(), weights.size());
    curvature.triangularView<Eigen::Lower>() = terms_.transpose().lazyProduct(weighted);
    curvature.diagonal().array() += ridge_;
    return curvature.ldlt().solve(gradient);
  }

  double ridge_;
  /// The table's own, with a column for each level.
  Eigen::Map<Eigen::MatrixXd> weights_;
  /// A row for each row of data: 1, and the value of each term.
  Eigen::MatrixXd terms_;
  Eigen::Array<Level, Eigen::Dynamic, 1> codes_;
  /// e to each level's score, by row and level.
  Eigen::ArrayXXd odds_;
  Eigen::ArrayXd all_odds_;
};

}  // namespace

LogisticTable marginal_logistic(const TableView& data, Node node, std::span<const Node> parents,
                                std::span<const Row> rows) {
  LogisticTable table{.level_count = data[node].level_count};
  for (const Node parent : parents) {
    if (data[parent].level_count == 0) {
      const LinearGaussian own = fit_least_squares(data, parent, {}, rows);
      if (!std::isnormal(own.deviation)) continue;
      table.terms.push_back({parent, gap_level, own.mean_at_centre, own.deviation});
      continue;
    }
    const std::vector<double> counts = rows_by_level(data[parent], rows);
    const std::size_t most_frequent = std::ranges::max_element(counts) - counts.begin();
    for (std::size_t level = 0; level < counts.size(); ++level) {
      if (level == most_frequent || counts[level] == 0) continue;
      table.terms.push_back({parent, static_cast<Level>(level), counts[level] / rows.size()});
    }
  }
  for (const double count : rows_by_level(data[node], rows)) {
    table.weights.push_back(count > 0 ? std::log(count) : -LogisticTable::largest_score);
    table.weights.resize(table.weights.size() + table.terms.size());
  }
  return table;
}

double improve_logistic(LogisticTable& table, const TableView& data, Node node,
                        std::span<const Row> rows, Estimator estimator, int most_passes) {
  constexpr double negligible_gain = 1e-3;
  LogisticProblem problem(table, data, node, rows, ridge_of(estimator));
  // Only differences between levels matter. Of two, one step moves that; of more, moving every
  // level takes fewer passes than holding one still.
  const Level first = table.level_count == 2 ? 1 : 0;
  for (int pass = 0; pass < most_passes; ++pass) {
    double gain = 0;
    for (std::size_t level = first; level < table.level_count; ++level)
      gain += problem.improve(level);
    if (gain < negligible_gain) break;
  }
  return problem.mean_log_likelihood();
}

LogisticTable fit_logistic(const TableView& data, Node node, std::span<const Node> parents,
                           Estimator estimator) {
  std::vector<Row> rows(data.row_count);
  std::iota(rows.begin(), rows.end(), 0);
  LogisticTable table = marginal_logistic(data, node, parents, rows);
  // Levels that a parent separates never converge, and a thousand names would take minutes. So a
  // fit has a fifth of a second's products, and on a long table as many for each row as 10,000
  // have.
  constexpr double most_products_per_row = 4e4;
  constexpr double rows_of_a_short_table = 1e4;
  constexpr double products_of_the_odds = 60;
  constexpr double fewest_passes = 2;
  const auto terms = static_cast<double>(table.terms.size() + 1);
  const double per_pass =
      static_cast<double>(table.level_count) * (terms * (terms + 8) / 2 + products_of_the_odds);
  const double affordable = most_products_per_row / per_pass *
                            std::max(1.0, rows_of_a_short_table / static_cast<double>(rows.size()));
  if (affordable < fewest_passes && estimator == Estimator::smoothed) {
    // Where even those passes are too dear, they read a part of the rows.
    constexpr double fewest_rows = 1000;
    const double share = affordable / fewest_passes;
    rows = spaced_rows(rows.size(), static_cast<std::size_t>(std::max(
                                        fewest_rows, share * static_cast<double>(rows.size()))));
  }
  improve_logistic(table, data, node, rows, estimator,
                   static_cast<int>(std::clamp(affordable, fewest_passes,
                                               estimator == Estimator::smoothed ? 20.0 : 200.0)));
  return table;
}

}  // namespace dagboot
