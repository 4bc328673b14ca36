// Structural EM (Friedman 1998) on the correlation matrix: in turn, learn a graph given the
// factors, and fit the loadings beside that graph.

#include "wider/hidden_factors.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <optional>
#include <string>
#include <utility>

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>

#include "random_stream.hpp"
#include "scores/rank.hpp"
#include "search/order_search.hpp"
#include "wider/curves.hpp"

namespace dagboot {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

// The loadings have all but settled by then, and the graph mostly after two or three.
constexpr int steps_per_graph = 25;
constexpr int most_graphs = 7;
// Weak edges would make up for the errors of the first loadings, and so keep those from mending.
// The first graphs therefore have only edges of at least these partial correlations.
constexpr std::array least_first_correlations{0.35, 0.25, 0.15};
// A factor that explained all of one column would be that column, and its likelihood unbounded.
constexpr double least_own_share = 0.02;

// Empty where chance asks as much.
std::optional<double> penalty_for(double correlation, const Sample& sample) {
  const double chi_square = -sample.rows() * std::log1p(-correlation * correlation);
  const double by_chance = ChanceCosts(sample.rows(), sample.table().column_count()).deviate();
  if (chi_square <= by_chance * by_chance) return std::nullopt;
  return chi_square / std::log(sample.rows());
}

// Eigen's blocked products round by the machine's cache sizes.
MatrixXd times(const MatrixXd& left, const MatrixXd& right) { return left.lazyProduct(right); }

MatrixXd inverse_of(const MatrixXd& square) {
  const Eigen::LDLT<MatrixXd> factor(square);
  MatrixXd inverse = MatrixXd::Identity(square.rows(), square.rows());
  for (Index column = 0; column < inverse.cols(); ++column)
    inverse.col(column) = factor.solve(inverse.col(column).eval());
  return inverse;
}

// Kaiser's varimax, by turning each two factors in their plane.
MatrixXd simple_rotation(MatrixXd loadings) {
  constexpr int sweeps = 20;
  const auto columns = static_cast<double>(loadings.rows());
  MatrixXd rotation = MatrixXd::Identity(loadings.cols(), loadings.cols());
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    for (Index first = 0; first < loadings.cols(); ++first) {
      for (Index second = 0; second < first; ++second) {
        const Eigen::ArrayXd u =
            loadings.col(first).array().square() - loadings.col(second).array().square();
        const Eigen::ArrayXd v = 2 * loadings.col(first).array() * loadings.col(second).array();
        const double angle =
            std::atan2(2 * ((u * v).sum() - u.sum() * v.sum() / columns),
                       (u * u - v * v).sum() - (u.sum() * u.sum() - v.sum() * v.sum()) / columns) /
            4;
        const Eigen::JacobiRotation<double> turn(std::cos(angle), -std::sin(angle));
        loadings.applyOnTheRight(first, second, turn);
        rotation.applyOnTheRight(first, second, turn);
      }
    }
  }
  std::vector<Index> by_strength(loadings.cols());
  std::iota(by_strength.begin(), by_strength.end(), 0);
  std::ranges::stable_sort(by_strength, {},
                           [&](Index factor) { return -loadings.col(factor).squaredNorm(); });
  for (Index factor = 0; factor < loadings.cols(); ++factor) {
    if (loadings.col(factor).sum() < 0) rotation.col(factor) *= -1;
  }
  return rotation(Eigen::all, by_strength);
}

// One column's regression on its parents' columns alone, which no step of EM changes.
struct ColumnFamily {
  Index column;
  std::vector<Index> parents;
  MatrixXd precision;
  VectorXd slopes;
  double variance_left;
};

// Given a row x, the factors have the mean `weights_`ᵀ x, and are independent with the variances
// `doubts_`. Over all rows, their second moments are those of the identity.
class FactorModel {
 public:
  FactorModel(const Sample& sample, Index count, const Constraints& constraints)
      : blocks_(sample.ranks()),
        correlations_(blocks_.columns(), blocks_.columns()),
        loadings_(MatrixXd::Zero(correlations_.rows(), count)) {
    for (Index column = 0; column < correlations_.cols(); ++column) {
      std::copy_n(blocks_.correlations(column), blocks_.columns(),
                  correlations_.col(column).data());
      correlations_(column, column) = blocks_.variances()[column];
    }
    for (Node node = 0; node < blocks_.variables(); ++node) {
      if (sample.table()[node].variable().lag == 0 &&
          !is_given_by_its_parents(node, blocks_.variables(), constraints))
        moved_.push_back(node);
    }
    start_from_principal_components();
  }

  void fit_beside(const Dag& dag) {
    std::vector<ColumnFamily> families;
    for (const Node node : moved_) {
      std::vector<Index> parents;
      for (const Node parent : dag.parents(node)) {
        for (Node i = 0; i < blocks_[parent].width; ++i)
          parents.push_back(blocks_[parent].first + i);
      }
      // The indicators of one variable depend on each other in any case.
      for (Index column = blocks_[node].first; column < blocks_[node].first + blocks_[node].width;
           ++column) {
        MatrixXd precision = inverse_of(correlations_(parents, parents));
        const VectorXd shared = correlations_(parents, column);
        VectorXd slopes = precision.lazyProduct(shared);
        const double left = correlations_(column, column) - slopes.dot(shared);
        families.push_back({column, parents, std::move(precision), std::move(slopes),
                            std::max(least_variance, left)});
        parents.push_back(column);
      }
    }
    for (int step = 0; step < steps_per_graph; ++step) improve(families);
  }

  Background background() const {
    Background all = blocks_.background();
    for (Index factor = 0; factor < doubts_.size(); ++factor)
      all.add(estimate_of(factor), 1 - doubts_[factor]);
    return all;
  }

  // The offset is the rest of EM's lower bound: the scores of `given` are relative to its own
  // variances, and the factors' doubt takes the place of their prior.
  FittedFactors result(const RankBlocks& given, std::uint64_t seed) const {
    const MatrixXd rotation = simple_rotation(loadings_);
    FittedFactors fitted{by_variable(times(loadings_, rotation)), draws(rotation, seed)};
    for (const double doubt : doubts_) fitted.score_offset += blocks_.rows() / 2 * std::log(doubt);
    const bool is_standard = blocks_.background().empty();
    for (const Node node : moved_) {
      for (Node column = blocks_[node].first; column < blocks_[node].first + blocks_[node].width;
           ++column) {
        const double log_share_left =
            given.log_variance(column) - (is_standard ? 0 : blocks_.log_variance(column));
        fitted.score_offset -= blocks_.rows() / 2 * log_share_left;
        fitted.closeness.push_back(std::sqrt(std::max(0.0, -std::expm1(log_share_left))));
        if (fitted.closeness.back() == std::ranges::max(fitted.closeness)) fitted.closest = node;
      }
    }
    std::ranges::sort(fitted.closeness);
    return fitted;
  }

 private:
  // Orthogonal iteration, since the whole spectrum of a wide table would take longer than its
  // graph.
  void start_from_principal_components() {
    constexpr int iterations = 20;
    constexpr double first_doubt = 0.1;
    VectorXd is_moved = VectorXd::Zero(correlations_.rows());
    for (const Node node : moved_)
      is_moved.segment(blocks_[node].first, blocks_[node].width).setOnes();
    RandomStream random(1, 0, Purpose::hidden_factors);
    weights_.resizeLike(loadings_);
    for (double& weight : weights_.reshaped()) weight = random.normal();
    for (int iteration = 0; iteration < iterations; ++iteration) {
      weights_ = is_moved.asDiagonal() * times(correlations_, weights_);
      for (Index factor = 0; factor < weights_.cols(); ++factor) {
        for (Index earlier = 0; earlier < factor; ++earlier)
          weights_.col(factor) -=
              weights_.col(factor).dot(weights_.col(earlier)) * weights_.col(earlier);
        weights_.col(factor).normalize();
      }
    }
    const MatrixXd moments = times(weights_.transpose(), times(correlations_, weights_));
    weights_ *= moments.diagonal().cwiseMax(least_variance).cwiseSqrt().cwiseInverse().asDiagonal();
    normalise(first_doubt * MatrixXd::Identity(moments.rows(), moments.rows()));
  }

  // Takes any basis of the factors, with their covariance given a row, to the one described above.
  void normalise(const MatrixXd& doubt) {
    shared_ = times(correlations_, weights_);
    const MatrixXd moments = times(weights_.transpose(), shared_) + doubt;
    const Eigen::GeneralizedSelfAdjointEigenSolver<MatrixXd> solver(doubt, moments);
    doubts_ = solver.eigenvalues().cwiseMax(least_variance);
    weights_ = times(weights_, solver.eigenvectors());
    shared_ = times(shared_, solver.eigenvectors());
    loadings_ = times(loadings_, times(moments, solver.eigenvectors()));
  }

  // Regresses each column on its parents and the factors, and then finds the factors given those
  // regressions' residuals.
  void improve(const std::vector<ColumnFamily>& families) {
    const MatrixXd identity = MatrixXd::Identity(doubts_.size(), doubts_.size());
    MatrixXd precision = identity;
    MatrixXd evidence = MatrixXd::Zero(weights_.rows(), weights_.cols());
    for (const ColumnFamily& family : families) {
      const MatrixXd of_parents = shared_(family.parents, Eigen::all);
      const MatrixXd through_parents = times(family.precision, of_parents);
      const VectorXd own = shared_.row(family.column).transpose() -
                           of_parents.transpose().lazyProduct(family.slopes);
      const VectorXd loading =
          (identity - times(of_parents.transpose(), through_parents)).ldlt().solve(own);
      const double noise =
          std::max(least_own_share * family.variance_left, family.variance_left - loading.dot(own));
      const VectorXd slopes = family.slopes - through_parents.lazyProduct(loading);
      loadings_.row(family.column) = loading;
      precision += loading.lazyProduct(loading.transpose()) / noise;
      evidence.row(family.column) += loading / noise;
      evidence(family.parents, Eigen::all) -= slopes.lazyProduct(loading.transpose()) / noise;
    }
    const MatrixXd doubt = inverse_of(precision);
    weights_ = times(evidence, doubt);
    normalise(doubt);
  }

  Numbers estimate_of(Index factor) const {
    std::vector<const double*> cells;
    Numbers weights;
    for (Node column = 0; column < blocks_.columns(); ++column) {
      cells.push_back(blocks_.cells()[column].values().data());
      weights.push_back(weights_(column, factor) * std::exp(-blocks_.log_variance(column) / 2));
    }
    Numbers estimate(blocks_.cells().row_count());
    blocks_.kernels().combine(cells, weights.data(), 0, estimate.size(), estimate.data());
    standardise(estimate);
    return estimate;
  }

  std::vector<Numbers> by_variable(const MatrixXd& loadings) const {
    std::vector<Numbers> all(loadings.cols(), Numbers(blocks_.variables()));
    for (Index factor = 0; factor < loadings.cols(); ++factor) {
      for (const Node node : moved_) {
        const auto own = loadings.col(factor).segment(blocks_[node].first, blocks_[node].width);
        all[factor][node] = own.size() == 1 ? own[0] : own.cwiseAbs().maxCoeff();
      }
    }
    return all;
  }

  Table draws(const MatrixXd& rotation, std::uint64_t seed) const {
    RandomStream random(seed, 1, Purpose::hidden_factors);
    std::vector<Numbers> turned(doubts_.size(), Numbers(blocks_.cells().row_count()));
    for (Index factor = 0; factor < doubts_.size(); ++factor) {
      const Numbers estimate = estimate_of(factor);
      const double known = std::sqrt(std::max(0.0, 1 - doubts_[factor]));
      for (std::size_t row = 0; row < estimate.size(); ++row) {
        const double draw = known * estimate[row] + std::sqrt(doubts_[factor]) * random.normal();
        for (Index other = 0; other < doubts_.size(); ++other)
          turned[other][row] += draw * rotation(factor, other);
      }
    }
    std::vector<Column> columns;
    columns.reserve(turned.size());
    for (Numbers& numbers : turned)
      columns.push_back(Column::continuous(std::to_string(columns.size()), std::move(numbers)));
    return Table(std::move(columns));
  }

  /// Without the factors.
  RankBlocks blocks_;
  MatrixXd correlations_;
  std::vector<Node> moved_;
  /// These three are by column and factor. `shared_` has their covariances.
  MatrixXd loadings_;
  MatrixXd weights_;
  MatrixXd shared_;
  VectorXd doubts_;
};

}  // namespace

bool is_given_by_its_parents(Node node, std::size_t variables, const Constraints& constraints) {
  bool has_parents = false;
  for (Node other = 0; other < variables; ++other) {
    if (constraints.is_required(other, node)) {
      has_parents = true;
    } else if (other != node && constraints.allows(other, node)) {
      return false;
    }
  }
  return has_parents;
}

FittedFactors hold_factors_fixed(Sample& sample, std::size_t count, const LearningTask& task) {
  FactorModel model(sample, static_cast<Index>(count), task.constraints);
  Dag dag(sample.table().column_count());
  for (int round = 0; round < most_graphs; ++round) {
    // Without edges, EM would turn a factor towards the closest pair. The components do not.
    if (round > 0) model.fit_beside(dag);
    sample.hold_fixed(model.background());
    const bool is_sparse = round < std::ssize(least_first_correlations);
    const RankScore score(
        sample, is_sparse ? penalty_for(least_first_correlations[round], sample) : std::nullopt,
        task);
    const Dag before = std::exchange(
        dag, quick_network(problem_on_ranks(sample, score, task), round > 0 ? dag : Dag()));
    if (!is_sparse && (dag.skeleton() == before.skeleton() || sample.budget().is_spent())) break;
  }
  return model.result(sample.ranks(), task.seed);
}

}  // namespace dagboot
