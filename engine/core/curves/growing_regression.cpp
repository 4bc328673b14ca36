#include "curves/growing_regression.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <boost/container/small_vector.hpp>

#include "table/cross_products.hpp"

namespace dagboot {
namespace {

std::vector<const Numbers*> addresses_of(const std::vector<Numbers>& columns) {
  std::vector<const Numbers*> addresses;
  addresses.reserve(columns.size());
  for (const Numbers& column : columns) addresses.push_back(&column);
  return addresses;
}

void take_out(std::span<const double> unit, std::span<double> numbers) {
  const double part = dot(unit, numbers);
  for (std::size_t i = 0; i < numbers.size(); ++i) numbers[i] -= part * unit[i];
}

double log_determinant(Numbers square, std::size_t size) {
  double sum = 0;
  for (std::size_t step = 0; step < size; ++step) {
    const double pivot = std::max(least_variance_left, square[step * size + step]);
    sum += std::log(pivot);
    for (std::size_t row = step + 1; row < size; ++row) {
      const double slope = square[row * size + step] / pivot;
      for (std::size_t column = step + 1; column < size; ++column)
        square[row * size + column] -= slope * square[step * size + column];
    }
  }
  return sum;
}

}  // namespace

PlainGram::PlainGram(const std::vector<const Numbers*>& columns)
    // The ridge keeps copies of a column apart.
    : variances_(columns.size(), 1 + 100 * least_variance_left),
      rows_(static_cast<double>(columns.front()->size())) {
  std::vector<const double*> starts(columns.size());
  std::ranges::transform(columns, starts.begin(), [](const Numbers* own) { return own->data(); });
  matrix_ = lower_products(starts, columns.front()->size());
  for (std::size_t row = 0; row < columns.size(); ++row) {
    for (std::size_t column = 0; column <= row; ++column)
      matrix_[column * columns.size() + row] = matrix_[row * columns.size() + column] /= rows_;
  }
}

PlainGram::PlainGram(const std::vector<Numbers>& columns) : PlainGram(addresses_of(columns)) {}

GrowingRegression::GrowingRegression(std::span<const Gram> layers, Node first_target, Node targets)
    : first_target_(first_target), targets_(targets) {
  for (const Gram& moments : layers) {
    Numbers& left = layers_.emplace_back(Layer{moments}).left;
    for (Node row = first_target; row < first_target + targets; ++row) {
      for (Node column = first_target; column < first_target + targets; ++column)
        left.push_back(row == column ? moments.variances[row]
                                     : moments.matrix[row * moments.size + column]);
    }
  }
}

void GrowingRegression::push(Node first, Node count) {
  for (Node column = first; column < first + count; ++column) {
    if (size() == capacity_) widen();
    for (Layer& layer : layers_) push_onto(layer, column);
    predictors_.push_back(column);
  }
}

std::vector<std::size_t> GrowingRegression::places_of(Node first, Node count) const {
  std::vector<std::size_t> places;
  for (std::size_t place = 0; place < size(); ++place) {
    if (predictors_[place] >= first && predictors_[place] < first + count) places.push_back(place);
  }
  return places;
}

void GrowingRegression::widen() {
  // An odd number of cache lines, so that the entries of a column do not compete for one set.
  const std::size_t wider = 2 * capacity_ + InverseFactor::step;
  for (Layer& layer : layers_) {
    layer.inverse.widen(wider);
    layer.explained.resize(wider * targets_);
    layer.left.resize((wider + 1) * targets_ * targets_);
  }
  covariances_.resize(wider);
  row_.resize(wider);
  capacity_ = wider;
}

void GrowingRegression::push_onto(Layer& layer, Node column) {
  const std::size_t step = size();
  const std::size_t square = std::size_t{targets_} * targets_;
  const double* covariances = layer.gram.matrix + column * layer.gram.size;
  double* own = row_.data();
  for (std::size_t i = 0; i < step; ++i) covariances_[i] = covariances[predictors_[i]];
  layer.inverse.multiply({covariances_.data(), step}, own);
  // Two running sums each, since an addition waits for the one before.
  std::array variance{layer.gram.variances[column], 0.0};
  std::array with_first_target{covariances[first_target_], 0.0};
  const auto take_part = [&](std::size_t i, std::size_t sum) {
    variance[sum] -= own[i] * own[i];
    with_first_target[sum] -= own[i] * layer.explained[i * targets_];
  };
  for (std::size_t i = 1; i < step; i += 2) {
    take_part(i - 1, 0);
    take_part(i, 1);
  }
  if (step % 2 == 1) take_part(step - 1, 0);
  own[step] = 1 / std::sqrt(std::max(least_variance_left, variance[0] + variance[1]));
  layer.inverse.set_next_row({own, step}, own[step]);

  double* explained = &layer.explained[step * targets_];
  explained[0] = (with_first_target[0] + with_first_target[1]) * own[step];
  for (Node target = 1; target < targets_; ++target) {
    double with_target = covariances[first_target_ + target];
    for (std::size_t i = 0; i < step; ++i)
      with_target -= own[i] * layer.explained[i * targets_ + target];
    explained[target] = with_target * own[step];
  }
  double* left = &layer.left[step * square];
  for (Node row = 0; row < targets_; ++row) {
    for (Node other = 0; other < targets_; ++other, ++left)
      left[square] = *left - explained[row] * explained[other];
  }
}

double GrowingRegression::log_likelihood_of(const Layer& layer, const double* left) const {
  return -layer.gram.rows / 2 *
         (targets_ == 1 ? std::log(std::max(least_variance_left, *left))
                        : log_determinant({left, left + targets_ * targets_}, targets_));
}

double GrowingRegression::log_likelihood() const {
  double sum = 0;
  for (const Layer& layer : layers_)
    sum += log_likelihood_of(layer, &layer.left[size() * targets_ * targets_]);
  return sum;
}

// What only those predictors explain lies in the span of their columns of L⁻¹.
double GrowingRegression::log_likelihood_without(std::span<const std::size_t> places) const {
  const std::size_t square = std::size_t{targets_} * targets_;
  boost::container::small_vector<double, 256> scratch(places.size() * size() + targets_ + square);
  const std::span<double> lost(&scratch[places.size() * size()], targets_);
  double* const left = lost.data() + targets_;
  const auto direction = [&](std::size_t i) { return std::span(&scratch[i * size()], size()); };
  double sum = 0;
  for (const Layer& layer : layers_) {
    std::copy_n(&layer.left[size() * square], square, left);
    for (std::size_t i = 0; i < places.size(); ++i) {
      const std::span<double> own = direction(i);
      std::copy_n(layer.inverse.column(places[i]), size(), own.begin());
      for (std::size_t earlier = 0; earlier < i; ++earlier) take_out(direction(earlier), own);
      const double scale = 1 / std::sqrt(dot(own, own));
      std::ranges::fill(lost, 0);
      for (std::size_t row = 0; row < size(); ++row) {
        own[row] *= scale;
        for (Node target = 0; target < targets_; ++target)
          lost[target] += own[row] * layer.explained[row * targets_ + target];
      }
      for (std::size_t cell = 0; cell < square; ++cell)
        left[cell] += lost[cell / targets_] * lost[cell % targets_];
    }
    sum += log_likelihood_of(layer, left);
  }
  return sum;
}

double GrowingRegression::covariance_left(Node target, Node other_target) const {
  return layers_.front().left[(size() * targets_ + target) * targets_ + other_target];
}

Numbers GrowingRegression::slopes(Node target) const {
  const Layer& layer = layers_.front();
  Numbers slopes(size());
  for (std::size_t i = 0; i < size(); ++i) {
    for (std::size_t j = 0; j <= i; ++j)
      slopes[j] += layer.inverse.row(i)[j] * layer.explained[i * targets_ + target];
  }
  return slopes;
}

}  // namespace dagboot
