// Each family gives a linear equation among features. Asking each for the residual of a random row,
// and solving for the gaps by least squares, draws from their joint distribution: exactly so for
// normal residuals.

#include "network/imputing/joint_draws.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <limits>
#include <utility>
#include <vector>

#include <Eigen/Cholesky>
#include <Eigen/Core>

#include "network/fitting/least_squares.hpp"

namespace dagboot {
namespace {

struct FamilyEquation {
  double residual(const TableView& data, Row row) const {
    return regression.standardize(data[feature].values[row], data, row);
  }

  Node feature;
  LinearGaussian regression;
  std::span<const Row> donors;
  /// How the residual changes with each close variable in it, by position in their list.
  std::vector<std::pair<std::size_t, double>> slopes = {};
};

class JointDrawer {
 public:
  JointDrawer(FilledTable& table, const Dag& dag, std::span<const Node> close)
      : table_(table),
        close_(close),
        places_(close.size()),
        misfits_(dag.size(), std::numeric_limits<double>::infinity()) {
    for (Node node = 0; node < dag.size(); ++node) {
      const auto is_in_family = [&](Node other) {
        return other == node || dag.has_arc(other, node);
      };
      if (std::ranges::none_of(close, is_in_family)) continue;
      std::vector<Node> predictors;
      for (const Node parent : dag.parents(node)) {
        std::ranges::copy(table.features(parent), std::back_inserter(predictors));
      }
      misfits_[node] = 0;
      for (const Node feature : table.features(node)) {
        misfits_[node] += add_equation(feature, predictors, table.donors(node));
      }
    }
  }

  const std::vector<double>& misfits() const { return misfits_; }

  /// `missing` has positions in the list of close variables.
  void redraw(Row row, std::span<const std::size_t> missing, RandomStream& random) {
    const std::vector<std::size_t> drawn = place_entangled(missing);
    if (drawn.empty()) return;
    const TableView& data = table_.view();
    Eigen::MatrixXd products = Eigen::MatrixXd::Zero(drawn.size(), drawn.size());
    Eigen::VectorXd pulls = Eigen::VectorXd::Zero(drawn.size());
    for (const FamilyEquation& equation : equations_) {
      if (placed_in(equation) == 0) continue;
      const Row donor = equation.donors[random.below(equation.donors.size())];
      const double wanted_change = equation.residual(data, donor) - equation.residual(data, row);
      for (const auto& [first, first_slope] : equation.slopes) {
        if (places_[first] < 0) continue;
        pulls[places_[first]] += first_slope * wanted_change;
        for (const auto& [second, slope] : equation.slopes) {
          if (places_[second] >= 0)
            products(places_[first], places_[second]) += first_slope * slope;
        }
      }
    }
    const Eigen::VectorXd steps = products.ldlt().solve(pulls);
    for (std::size_t place = 0; place < drawn.size(); ++place) {
      const Node node = close_[drawn[place]];
      table_.set_feature(node, row, data[table_.features(node)[0]].values[row] + steps[place]);
    }
  }

 private:
  // Returns the logarithm of its deviation.
  double add_equation(Node feature, std::span<const Node> predictors, std::span<const Row> donors) {
    const TableView& data = table_.view();
    FamilyEquation equation{feature, fit_least_squares(data, feature, predictors, donors), donors};
    double& deviation = equation.regression.deviation;
    deviation = std::max(deviation, 1e-6 * fit_least_squares(data, feature, {}, donors).deviation);
    if (deviation == 0) return 0;
    for (std::size_t i = 0; i < close_.size(); ++i) {
      const Node own = table_.features(close_[i])[0];
      if (own == feature) equation.slopes.emplace_back(i, 1 / deviation);
      for (const LinearGaussian::Term& term : equation.regression.terms) {
        if (term.parent == own) equation.slopes.emplace_back(i, -term.slope / deviation);
      }
    }
    equations_.push_back(equation);
    return std::log(deviation);
  }

  std::size_t placed_in(const FamilyEquation& equation) const {
    return std::ranges::count_if(equation.slopes,
                                 [&](const auto& slope) { return places_[slope.first] >= 0; });
  }

  // Gives a place among the unknowns to those that share an equation with another, and lists them.
  std::vector<std::size_t> place_entangled(std::span<const std::size_t> missing) {
    std::ranges::fill(places_, -1);
    for (const std::size_t i : missing) places_[i] = 0;
    std::vector<std::size_t> entangled;
    for (const FamilyEquation& equation : equations_) {
      if (placed_in(equation) < 2) continue;
      for (const auto& slope : equation.slopes) {
        if (places_[slope.first] >= 0) entangled.push_back(slope.first);
      }
    }
    std::ranges::sort(entangled);
    entangled.erase(std::unique(entangled.begin(), entangled.end()), entangled.end());
    std::ranges::fill(places_, -1);
    for (std::size_t place = 0; place < entangled.size(); ++place)
      places_[entangled[place]] = place;
    return entangled;
  }

  FilledTable& table_;
  std::span<const Node> close_;
  std::vector<FamilyEquation> equations_;
  /// For each close variable, its place among the unknowns of the current row, or −1.
  std::vector<Eigen::Index> places_;
  std::vector<double> misfits_;
};

}  // namespace

std::vector<double> redraw_together(FilledTable& table, const Dag& dag, std::span<const Node> close,
                                    RandomStream& random) {
  if (close.size() < 2) return {};
  std::vector<std::vector<std::size_t>> missing(table.view().row_count);
  for (std::size_t i = 0; i < close.size(); ++i) {
    for (const Row gap : table.gaps(close[i])) missing[gap].push_back(i);
  }
  JointDrawer drawer(table, dag, close);
  for (Row row = 0; row < missing.size(); ++row) {
    if (missing[row].size() > 1) drawer.redraw(row, missing[row], random);
  }
  return drawer.misfits();
}

}  // namespace dagboot
