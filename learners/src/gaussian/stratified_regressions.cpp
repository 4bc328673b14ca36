#include "gaussian/stratified_regressions.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace dagboot {

StratifiedFactor::StratifiedFactor(const Correlations& correlations,
                                   std::shared_ptr<RowStrata> strata)
    : correlations_(correlations),
      strata_(std::move(strata)),
      lanes_(1 + (strata_ ? strata_->sizes().size() : 0)),
      projections_(correlations.size()),
      numbers_held_(correlations.rows() +
                    correlations.size() * sizeof(Projection) / sizeof(double)) {}

void StratifiedFactor::covariances(Node first, Node second, double* lanes) const {
  lanes[0] = correlations_[first][second];
  if (strata_) std::ranges::copy(strata_->covariances(first, second), lanes + 1);
}

// A list that the pivots start with leaves them as they are.
void StratifiedFactor::set_pivots(NodeSpan pivots) {
  const std::size_t kept = std::ranges::mismatch(pivots, pivots_).in1 - pivots.begin();
  if (kept == pivots.size()) return;
  pivots_.resize(kept);
  serials_.resize(kept);
  scales_.resize(kept * lanes_);
  for (std::size_t step = kept; step < pivots.size(); ++step) {
    const double* left = &project(pivots[step], step).residuals[step * lanes_];
    for (std::size_t lane = 0; lane < lanes_; ++lane) {
      scales_.push_back(left[lane] > least_variance ? 1 / std::sqrt(left[lane]) : 0);
    }
    pivots_.push_back(pivots[step]);
    serials_.push_back(++last_serial_);
  }
}

// Leaves the variable's row right for at least the first `steps` pivots, none of which it is. The
// row of each pivot is right up to its own step, since that was done when it became one.
StratifiedFactor::Projection& StratifiedFactor::project(Node node, std::size_t steps) {
  Projection& own = projections_[node];
  if (own.residuals.size() < (steps + 1) * lanes_) {
    const bool is_new = own.residuals.empty();
    numbers_held_ += 3 * ((steps + 1) * lanes_ - own.residuals.size());
    own.serials.resize(steps);
    own.weights.resize(steps * lanes_);
    own.residuals.resize((steps + 1) * lanes_);
    if (is_new) covariances(node, node, own.residuals.data());
  }
  // If a step is right, so are all before it.
  std::size_t step = steps;
  while (step > 0 && own.serials[step - 1] != serials_[step - 1]) --step;

  for (; step < steps; ++step) {
    const double* of_pivot = projections_[pivots_[step]].weights.data();
    double* weights = &own.weights[step * lanes_];
    covariances(node, pivots_[step], weights);
    for (std::size_t lane = 0; lane < lanes_; ++lane) {
      double covariance = weights[lane];
      for (std::size_t at = lane; at < step * lanes_; at += lanes_)
        covariance -= own.weights[at] * of_pivot[at];
      weights[lane] = covariance * scales_[step * lanes_ + lane];
      own.residuals[(step + 1) * lanes_ + lane] =
          own.residuals[step * lanes_ + lane] - weights[lane] * weights[lane];
    }
    own.serials[step] = serials_[step];
  }
  return own;
}

double StratifiedFactor::log_likelihood(Node child, NodeSpan continuous) {
  set_pivots(continuous);
  const std::size_t steps = continuous.size();
  const std::uint64_t serial = steps == 0 ? 1 : serials_[steps - 1];
  Projection& own = project(child, steps);
  if (own.log_likelihood_serial == serial) return own.log_likelihood;

  const auto log_residual = [&](std::size_t lane) {
    return std::log(std::max(least_variance, own.residuals[steps * lanes_ + lane]));
  };
  const double pooled = log_residual(0);
  own.log_likelihood = static_cast<double>(correlations_.rows()) *
                       normal_log_likelihood(correlations_.log_variance(child) + pooled);
  for (std::size_t lane = 1; lane < lanes_; ++lane) {
    const Count size = strata_->sizes()[lane - 1];
    if (size > too_few_rows(steps)) own.log_likelihood -= size * (log_residual(lane) - pooled) / 2;
  }
  own.log_likelihood_serial = serial;
  return own.log_likelihood;
}

double StratifiedRegressions::log_likelihood(Node child, NodeSpan categorical,
                                             NodeSpan continuous) {
  constexpr std::size_t most_numbers = std::size_t{1} << 21U;
  if (numbers_held_ > most_numbers) {
    factors_.clear();
    numbers_held_ = 0;
  }
  key_.assign(categorical.begin(), categorical.end());
  std::ranges::sort(key_);
  auto found = factors_.find(key_);
  const std::size_t held_before = found == factors_.end() ? 0 : found->second.numbers_held();
  if (found == factors_.end()) {
    found = factors_
                .try_emplace(key_, model_.correlations(),
                             key_.empty() ? nullptr : model_.strata_of(key_))
                .first;
  }
  const double log_likelihood = found->second.log_likelihood(child, continuous);
  numbers_held_ += found->second.numbers_held() - held_before;
  return log_likelihood;
}

}  // namespace dagboot
