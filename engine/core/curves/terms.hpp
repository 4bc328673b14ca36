#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "curves/growing_regression.hpp"

namespace dagboot {

/// What chance can gain in a sample, as a log-likelihood that a predictor must beat.
class ChanceCosts {
 public:
  ChanceCosts(double rows, std::size_t variables);

  double rows() const { return rows_; }
  /// The root of the χ² that `ebic` asks of one parameter.
  double deviate() const { return deviate_; }
  /// What each unit of the product of two columns' skewnesses adds to that (Cornish and Fisher).
  double per_skewness() const { return per_skewness_; }

  /// Of a curve or a product. `tails` is the product of its columns' and the child's `tail_weight`,
  /// and `trend` that of the child's correlations with its two parents, which for a curve are one.
  /// `is_coarse` says that one of them has few or very frequent values.
  double of_term(double parameters, double tails, double trend, bool is_coarse) const;

 private:
  double rows_;
  double deviate_;
  double per_skewness_;
};

/// Adjacent columns by which one parent, or two together, can move a child beyond their lines.
struct Term {
  /// A family takes the columns up to one of these.
  struct Step {
    Node width;
    double cost;
  };

  Node parent = 0;
  /// The parent again for a curve.
  Node partner = 0;
  Node first_column = 0;
  std::vector<Step> steps = {};

  bool is_product() const { return partner != parent; }
  bool involves(Node node) const { return node == parent || node == partner; }
};

struct TakenTerm {
  const Term* term;
  /// A width of 0 takes nothing.
  Term::Step step = {0, 0};
};

/// Pushes as much of each term as gains more than it costs, again and again until none does.
/// Returns what that costs in all.
double take_terms(GrowingRegression& regression, std::span<TakenTerm> offered);

}  // namespace dagboot
