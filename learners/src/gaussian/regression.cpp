#include "gaussian/regression.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "gaussian/partial_covariance.hpp"
#include "kernels/buffer.hpp"
#include "threads/parallel_if_costly.hpp"

namespace dagboot {
namespace {

// Removals leave rounding error behind, so the regression is built afresh after this many.
constexpr std::size_t most_removals = 64;
constexpr std::size_t variables_per_task = 1024;

}  // namespace

Regression::Regression(const Correlations& correlations, Node target)
    : correlations_(correlations), target_(target) {
  clear();
}

void Regression::clear() {
  roles_.assign(correlations_.size(), Role::none);
  spanning_.clear();
  redundant_.clear();
  basis_.clear();
  variances_.assign(correlations_.size(), 1);
  covariances_.assign(correlations_[target_], correlations_[target_] + correlations_.size());
  log_determinant_ = 0;
  removals_ = 0;
  knows_others_ = true;
  precisions_.clear();
}

void Regression::set_predictors(NodeSpan predictors, Needs needs) {
  for (const Node node : predictors) {
    if (roles_[node] == Role::spanning) roles_[node] = Role::wanted;
  }
  std::vector<Node> unwanted;
  for (const Node node : spanning_) {
    if (std::exchange(roles_[node], Role::spanning) != Role::wanted) unwanted.push_back(node);
  }
  removals_ += unwanted.size();
  const bool lacks_others = !knows_others_ && needs == Needs::with_and_without;
  if (lacks_others || !redundant_.empty() || removals_ > most_removals ||
      2 * unwanted.size() > spanning_.size()) {
    clear();
  } else {
    for (const Node node : unwanted) remove(node, needs);
  }
  for (const Node node : predictors) {
    if (!has_predictor(node)) add(node);
  }
}

void Regression::add(Node node) {
  precisions_.clear();
  const std::vector<double> projection = project(node);
  const double pivot = 1 - squared_length(projection);
  log_determinant_ += std::log(floored(pivot));
  if (pivot <= least_variance) {
    roles_[node] = Role::redundant;
    redundant_.push_back(node);
    return;
  }
  std::vector<double> direction = combine_basis(projection);
  direction.push_back(-1);
  const double scale = -1 / std::sqrt(pivot);
  for (double& weight : direction) weight *= scale;
  roles_[node] = Role::spanning;
  spanning_.push_back(node);
  account_for(direction, -1);
  for (std::vector<double>& vector : basis_) vector.push_back(0);
  basis_.push_back(std::move(direction));
}

void Regression::remove(Node node, Needs needs) {
  const auto position = std::ranges::find(spanning_, node) - spanning_.begin();
  std::vector<double> mirror(basis_.size());
  std::ranges::transform(basis_, mirror.begin(),
                         [&](const auto& vector) { return vector[position]; });
  const double precision = squared_length(mirror);
  log_determinant_ += std::log(precision);

  mirror.back() += std::copysign(std::sqrt(precision), mirror.back());
  const double scale = 2 / squared_length(mirror);
  const std::vector<double> mirrored = combine_basis(mirror);
  for (std::size_t i = 0; i < basis_.size(); ++i) {
    const double share = scale * mirror[i];
    for (std::size_t j = 0; j < mirrored.size(); ++j) basis_[i][j] -= share * mirrored[j];
  }
  if (needs == Needs::without) {
    give_back_last_direction(position);
  } else {
    account_for(basis_.back(), 1);
    precisions_.clear();
  }
  basis_.pop_back();
  for (std::vector<double>& vector : basis_) vector.erase(vector.begin() + position);
  spanning_.erase(spanning_.begin() + position);
  roles_[node] = Role::none;
}

// To the target alone. The predictor at `position` is about to go.
void Regression::give_back_last_direction(std::size_t position) {
  knows_others_ = false;
  const std::vector<double>& direction = basis_.back();
  double explained = 0;
  for (std::size_t j = 0; j < spanning_.size(); ++j)
    explained += direction[j] * correlations_[target_][spanning_[j]];
  variances_[target_] += explained * explained;
  if (precisions_.empty()) return;

  bool loses_digits = false;
  for (std::size_t j = 0; j < spanning_.size(); ++j) {
    loses_digits |= j != position && direction[j] * direction[j] > 0.9 * precisions_[j];
    precisions_[j] -= direction[j] * direction[j];
    coefficients_[j] -= explained * direction[j];
  }
  precisions_.erase(precisions_.begin() + position);
  coefficients_.erase(coefficients_.begin() + position);
  if (loses_digits) precisions_.clear();
}

std::span<const double* const> Regression::basis_addresses() const {
  addresses_.resize(basis_.size());
  std::ranges::transform(basis_, addresses_.begin(), [](const auto& own) { return own.data(); });
  return addresses_;
}

double Regression::squared_length(const std::vector<double>& vector) const {
  double product = 0;
  correlations_.kernels().dot_products(std::array{vector.data()}, vector, &product);
  return product;
}

// The variable's correlation with each vector of the basis.
std::vector<double> Regression::project(Node node) const {
  std::vector<double> with_predictors(spanning_.size());
  std::ranges::transform(spanning_, with_predictors.begin(),
                         [&](Node predictor) { return correlations_[node][predictor]; });
  std::vector<double> projection(basis_.size());
  correlations_.kernels().dot_products(basis_addresses(), with_predictors, projection.data());
  return projection;
}

std::vector<double> Regression::combine_basis(const std::vector<double>& weights) const {
  std::vector<double> sum;
  sum.reserve(spanning_.size() + 1);
  sum.resize(spanning_.size());
  correlations_.kernels().combine(basis_addresses(), weights.data(), 0, sum.size(), sum.data());
  return sum;
}

// Takes from all variables (sign −1), or gives back to them, what a vector of the basis explains.
void Regression::account_for(const std::vector<double>& direction, double sign) {
  const std::size_t size = correlations_.size();
  std::vector<const double*> rows(spanning_.size());
  std::ranges::transform(spanning_, rows.begin(), [&](Node node) { return correlations_[node]; });
  Buffer<double> explained(size);
  const std::size_t tasks = round_up(size, variables_per_task) / variables_per_task;
  parallel_if_costly(tasks, static_cast<double>(size * rows.size()), [&](std::size_t task) {
    correlations_.kernels().combine(rows, direction.data(), task * variables_per_task,
                                    std::min(size, (task + 1) * variables_per_task),
                                    explained.data());
  });
  const double of_target = sign * explained[target_];
  for (std::size_t node = 0; node < size; ++node) {
    variances_[node] += sign * explained[node] * explained[node];
    covariances_[node] += of_target * explained[node];
  }
}

void Regression::refresh_coefficients() const {
  coefficients_ = combine_basis(project(target_));
  precisions_.assign(spanning_.size(), 0);
  for (const std::vector<double>& vector : basis_) {
    for (std::size_t j = 0; j < vector.size(); ++j) precisions_[j] += vector[j] * vector[j];
  }
}

Regression::Neighbour Regression::without(Node predictor) const {
  if (redundant_.empty()) {
    if (precisions_.empty()) refresh_coefficients();
    const auto position = std::ranges::find(spanning_, predictor) - spanning_.begin();
    const double pivot = 1 / precisions_[position];
    const double explained = coefficients_[position] * coefficients_[position] * pivot;
    return {floored(variances_[target_] + explained), floored(pivot)};
  }
  // A redundant predictor may take over from the one that goes.
  std::vector<Node> others = spanning_;
  others.insert(others.end(), redundant_.begin(), redundant_.end());
  std::erase(others, predictor);
  PartialCovariance covariance(correlations_, std::array{target_, predictor}, others);
  covariance.condition_on_all_but(2);
  return {floored(covariance(0, 0)), floored(covariance(1, 1))};
}

}  // namespace dagboot
