#include "effects/neighbourhood.hpp"

#include <algorithm>
#include <cmath>

namespace dagboot {
namespace {

// The maker of the columns that are always held fixed.
constexpr Node background_columns = UINT32_MAX;

}  // namespace

double Neighbourhood::Dependence::deviate() const {
  return std::sqrt(std::max(0.0, chi_square)) - std::sqrt(parameters) + 1;
}

Neighbourhood::Neighbourhood(Arc ends, NodeSpan around, const ScoredFamilies& families,
                             bool follows_curves, const std::vector<Numbers>& extra)
    : rows_(static_cast<double>(families.table().row_count())),
      tail_(ends.from),
      head_width_(families.scores(ends.to).size()),
      tail_width_(families.scores(ends.from).size()) {
  std::vector<const Numbers*> columns;
  const auto add = [&](const std::vector<Numbers>& block, Node maker) {
    for (const Numbers& column : block) columns.push_back(&column);
    makers_.resize(columns.size(), {maker, maker});
  };
  add(families.scores(ends.to), ends.to);
  add(families.scores(ends.from), ends.from);
  for (const Node node : around) add(families.scores(node), node);
  add(families.held(), background_columns);
  add(extra, extra_columns);
  for (const Node end : {ends.to, ends.from}) {
    if (!follows_curves) break;
    for (const ScoredFamilies::TermColumn& term : families.term_columns(end)) {
      // The terms of a variable that is never held fixed are never used.
      const auto is_near = [&](Node node) { return node == ends.from || contains(around, node); };
      if (!is_near(term.parent) || !is_near(term.partner)) continue;
      columns.push_back(&term.numbers);
      makers_.push_back({term.parent, term.partner});
    }
  }
  const std::size_t size = columns.size();
  correlations_.resize(size * size);
  // The ridge keeps copies of a column apart.
  variances_.assign(size, 1 + 100 * least_variance_left);
  std::vector<std::optional<std::size_t>> numbers(size);
  std::ranges::transform(columns, numbers.begin(),
                         [&](const Numbers* column) { return families.number_of(column); });
  for (std::size_t row = 0; row < size; ++row) {
    for (std::size_t column = 0; column <= row; ++column) {
      const auto compute = [&] { return dot(*columns[row], *columns[column]) / rows_; };
      correlations_[row * size + column] = correlations_[column * size + row] =
          numbers[row] && numbers[column]
              ? families.remembered(*numbers[row], *numbers[column], compute)
              : compute();
    }
  }
}

GrowingRegression Neighbourhood::regression_on(NodeSpan given, Node first_target,
                                               Node targets) const {
  GrowingRegression regression(
      Gram{correlations_.data(), variances_.size(), variances_.data(), rows_}, first_target,
      targets);
  const auto is_held = [&](Node maker) {
    return maker == background_columns || contains(given, maker);
  };
  for (Node column = head_width_ + tail_width_; column < makers_.size(); ++column) {
    if (is_held(makers_[column].from) && is_held(makers_[column].to)) regression.push(column);
  }
  return regression;
}

Neighbourhood::Dependence Neighbourhood::dependence_given(NodeSpan given) const {
  GrowingRegression regression = regression_on(given, 0, head_width_);
  const double before = regression.log_likelihood();
  const std::size_t held = regression.size();
  for (Node column = head_width_; column < makers_.size(); ++column) {
    const auto [one, other] = makers_[column];
    if ((one == tail_ && (other == tail_ || contains(given, other))) ||
        (other == tail_ && contains(given, one)))
      regression.push(column);
  }
  return {2 * (regression.log_likelihood() - before),
          static_cast<double>((regression.size() - held) * head_width_)};
}

double Neighbourhood::covariance_given(NodeSpan given) const {
  return regression_on(given, 0, 2).covariance_left(0, 1);
}

double Neighbourhood::standard_error_given(NodeSpan given) const {
  const GrowingRegression regression = regression_on(given, 0, 2);
  return std::sqrt(regression.covariance_left(0, 0) * regression.covariance_left(1, 1) / rows());
}

double Neighbourhood::variance_given(Node node, NodeSpan given, bool and_the_ends) const {
  const auto column = std::ranges::find(makers_, Arc{node, node}) - makers_.begin();
  GrowingRegression regression = regression_on(given, column, 1);
  if (and_the_ends) regression.push(0, head_width_ + tail_width_);
  return regression.covariance_left(0, 0);
}

}  // namespace dagboot
