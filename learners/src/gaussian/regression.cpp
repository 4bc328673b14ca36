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

double dot_product(const std::vector<double>& first, const std::vector<double>& second) {
  std::array<double, 4> sums{};
  std::size_t i = 0;
  for (; i + 4 <= first.size(); i += 4) {
    for (std::size_t lane = 0; lane < 4; ++lane) sums[lane] += first[i + lane] * second[i + lane];
  }
  for (; i < first.size(); ++i) sums[0] += first[i] * second[i];
  return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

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
}

void Regression::set_predictors(NodeSpan predictors) {
  for (const Node node : predictors) {
    if (roles_[node] == Role::spanning) roles_[node] = Role::wanted;
  }
  std::vector<Node> unwanted;
  for (const Node node : spanning_) {
    if (std::exchange(roles_[node], Role::spanning) != Role::wanted) unwanted.push_back(node);
  }
  removals_ += unwanted.size();
  if (!redundant_.empty() || removals_ > most_removals || 2 * unwanted.size() > spanning_.size()) {
    clear();
  } else {
    for (const Node node : unwanted) remove(node);
  }
  for (const Node node : predictors) {
    if (!has_predictor(node)) add(node);
  }
  precisions_.clear();
}

void Regression::add(Node node) {
  const std::vector<double> projection = project(node);
  const double pivot = 1 - dot_product(projection, projection);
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

void Regression::remove(Node node) {
  const auto position = std::ranges::find(spanning_, node) - spanning_.begin();
  std::vector<double> mirror(basis_.size());
  std::ranges::transform(basis_, mirror.begin(),
                         [&](const auto& vector) { return vector[position]; });
  const double precision = dot_product(mirror, mirror);
  log_determinant_ += std::log(precision);

  mirror.back() += std::copysign(std::sqrt(precision), mirror.back());
  const double scale = 2 / dot_product(mirror, mirror);
  const std::vector<double> mirrored = combine_basis(mirror);
  for (std::size_t i = 0; i < basis_.size(); ++i) {
    const double share = scale * mirror[i];
    for (std::size_t j = 0; j < mirrored.size(); ++j) basis_[i][j] -= share * mirrored[j];
  }
  account_for(basis_.back(), 1);
  basis_.pop_back();
  for (std::vector<double>& vector : basis_) vector.erase(vector.begin() + position);
  spanning_.erase(spanning_.begin() + position);
  roles_[node] = Role::none;
}

// The variable's correlation with each vector of the basis.
std::vector<double> Regression::project(Node node) const {
  std::vector<double> with_predictors(spanning_.size());
  std::ranges::transform(spanning_, with_predictors.begin(),
                         [&](Node predictor) { return correlations_[node][predictor]; });
  std::vector<double> projection(basis_.size());
  std::ranges::transform(basis_, projection.begin(),
                         [&](const auto& vector) { return dot_product(vector, with_predictors); });
  return projection;
}

std::vector<double> Regression::combine_basis(const std::vector<double>& weights) const {
  std::vector<const double*> vectors(basis_.size());
  std::ranges::transform(basis_, vectors.begin(), [](const auto& vector) { return vector.data(); });
  std::vector<double> sum;
  sum.reserve(spanning_.size() + 1);
  sum.resize(spanning_.size());
  correlations_.kernels().combine(vectors, weights.data(), 0, sum.size(), sum.data());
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
