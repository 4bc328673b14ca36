#include "effects/link.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include <Eigen/Cholesky>

#include "intervals.hpp"

// Each end is a block of columns. Its residuals, given the other parents, are made uncorrelated and
// of variance 1: u and v, with C = E[u vᵀ]. For single columns C is the partial correlation, and in
// general |C|² over the smaller block's rank is the square of a partial Cramér's V.
//
// To first order, a resample's estimate differs by the mean influence of its rows. So the spread
// over endless replicates, scaled to all rows, follows from each unit's summed influence in one
// pass.

namespace dagboot {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;

// So many rows of a family stay in the first-level cache.
constexpr Index rows_at_a_time = 256;

// Products are lazy throughout, since Eigen's blocked ones round by the machine's cache sizes.
class LinkMoments {
 public:
  LinkMoments(std::span<const EffectBlock* const> blocks, std::span<const Row> rows,
              std::span<const std::uint32_t> subjects)
      : blocks_(blocks), rows_(rows), count_(static_cast<double>(rows.size())) {
    Index width = 1;
    for (const EffectBlock* block : blocks_) width += block->width();
    cells_ = MatrixXd::Ones(rows_at_a_time, width);
    if (!subjects.empty()) centre_within(subjects);
    moments_ = MatrixXd::Zero(width, width);
    for_each_batch([&](std::span<const Row> batch) {
      for (Index first = 0; first < width; ++first) {
        for (Index second = 0; second <= first; ++second)
          moments_(first, second) +=
              dot({&cells_(0, first), batch.size()}, {&cells_(0, second), batch.size()});
      }
    });
    moments_ = MatrixXd(moments_.selfadjointView<Eigen::Lower>()) / std::max(count_, 1.0);
    given_ = width - tail().width() - head().width();
    to_tail_ = whitening(given_, tail().width());
    to_head_ = whitening(given_ + tail().width(), head().width());
    cross_ = covariance(to_tail_, to_head_);
    tail_rank_ = covariance(to_tail_, to_tail_).trace();
    head_rank_ = covariance(to_head_, to_head_).trace();
  }

  MeasuredLink estimate(std::span<const std::uint32_t> units) {
    const bool is_signed = tail().has_order() && head().has_order();
    const double freedom = count_ - static_cast<double>(given_);
    const Influences spread = influences(units, is_signed);
    const double variance = spread.of_estimate / (count_ * count_) * (spread.degrees + 1) /
                            spread.degrees * count_ / (freedom - 1);
    const bool has_rows = freedom >= 3 && spread.degrees >= 1;
    const double margin =
        has_rows ? student_multiplier(std::min(spread.degrees, freedom - 1)) * std::sqrt(variance)
                 : 1e3;
    MeasuredLink link{
        .effect = is_signed ? signed_effect(margin) : mixed_effect(margin, std::max(freedom, 1.0)),
        .correlations = {cross_.data(), cross_.data() + cross_.size()},
        .variance = variance,
        .freedom = freedom,
        .has_room = has_rows && tail_rank_ > 0.5 && head_rank_ > 0.5};
    const double square = cross_.squaredNorm();
    if (!link.has_room || square == 0) return link;
    // The usual test trusts a few rows that agree by chance, and the robust one a few that do not.
    link.inflation = std::max(1.0, spread.of_score / (count_ * square));
    link.p = chi_square_tail(freedom * square / link.inflation,
                             std::round(tail_rank_) * std::round(head_rank_));
    return link;
  }

 private:
  /// Sums of squares over the units.
  struct Influences {
    /// On C if it is signed, and otherwise on |C|².
    double of_estimate = 0;
    /// Of uᵀCv, whose mean is |C|².
    double of_score = 0;
    double degrees = 0;
  };

  const EffectBlock& tail() const { return *blocks_[blocks_.size() - 2]; }
  const EffectBlock& head() const { return *blocks_.back(); }

  template <class Visit>
  void for_each_batch(const Visit& visit) {
    for (std::size_t begin = 0; begin < rows_.size(); begin += rows_at_a_time) {
      const std::span<const Row> batch =
          rows_.subspan(begin, std::min<std::size_t>(rows_at_a_time, rows_.size() - begin));
      Index column = 1;
      for (const EffectBlock* block : blocks_) {
        block->write(batch, cells_.data() + column * rows_at_a_time, rows_at_a_time);
        column += block->width();
      }
      for (Index place = 0; place < std::ssize(batch) && !subjects_.empty(); ++place)
        cells_.row(place).tail(means_.cols()) -= means_.row(subjects_[batch[place]]);
      visit(batch);
    }
  }

  void centre_within(std::span<const std::uint32_t> subjects) {
    means_ = MatrixXd::Zero(std::ranges::max(subjects) + 1, cells_.cols() - 1);
    std::vector<double> sizes(means_.rows());
    for_each_batch([&](std::span<const Row> batch) {
      for (Index place = 0; place < std::ssize(batch); ++place) {
        const Index own = subjects[batch[place]];
        means_.row(own) += (cells_.row(place).tail(means_.cols()) - means_.row(own)) / ++sizes[own];
      }
    });
    subjects_ = subjects;
  }

  // From a row's cells to an end's u or v. The ridge sends what the others determine to 0.
  MatrixXd whitening(Index first, Index width) const {
    constexpr double ridge = 1e-10;
    MatrixXd picker = MatrixXd::Zero(given_ + width, cells_.cols());
    picker.topLeftCorner(given_, given_).setIdentity();
    picker.block(given_, first, width, width).setIdentity();
    MatrixXd own = covariance(picker, picker);
    own.diagonal().array() += ridge;
    const Eigen::LLT<MatrixXd> factor(own);
    for (Index column = 0; column < picker.cols(); ++column)
      factor.matrixL().solveInPlace(picker.col(column));
    return picker.bottomRows(width);
  }

  MatrixXd covariance(const MatrixXd& first, const MatrixXd& second) const {
    const MatrixXd half = first.lazyProduct(moments_);
    return half.lazyProduct(second.transpose());
  }

  // Each row of `columns` times the transpose of `weights`.
  static void combine(const MatrixXd& columns, const MatrixXd& weights, MatrixXd& result) {
    result.setZero(columns.rows(), weights.rows());
    for (Index target = 0; target < weights.rows(); ++target) {
      for (Index column = 0; column < weights.cols(); ++column) {
        if (weights(target, column) != 0)
          result.col(target) += weights(target, column) * columns.col(column);
      }
    }
  }

  Influences influences(std::span<const std::uint32_t> units, bool is_signed) {
    std::vector<std::pair<double, double>> sums(units.empty() ? 0 : std::ranges::max(units) + 1);
    Influences all{.degrees = count_ - 1};
    const MatrixXd turned = cross_.transpose();
    MatrixXd u;
    MatrixXd v;
    MatrixXd as_tail;
    MatrixXd as_head;
    for_each_batch([&](std::span<const Row> batch) {
      combine(cells_, to_tail_, u);
      combine(cells_, to_head_, v);
      combine(v, cross_, as_tail);
      combine(u, turned, as_head);
      for (Index place = 0; place < std::ssize(batch); ++place) {
        const double score = u.row(place).dot(as_tail.row(place));
        const double first = u(place, 0);
        const double second = v(place, 0);
        const double influence =
            is_signed
                ? first * second - cross_(0, 0) * (first * first + second * second) / 2
                : 2 * score - as_head.row(place).squaredNorm() - as_tail.row(place).squaredNorm();
        if (units.empty()) {
          all.of_estimate += influence * influence;
          all.of_score += score * score;
        } else {
          sums[units[batch[place]]].first += influence;
          sums[units[batch[place]]].second += score;
        }
      }
    });
    // Among few units, the mean that is taken off would make the rest look too small.
    if (units.empty()) all.of_score -= count_ * std::pow(cross_.squaredNorm(), 2);
    std::erase_if(sums, [](const auto& sum) { return sum.first == 0; });
    for (const auto& [influence, score] : sums) {
      all.of_estimate += influence * influence;
      all.of_score += score * score;
    }
    if (!units.empty()) all.degrees = static_cast<double>(sums.size()) - 1;
    return all;
  }

  // The interval is even on Fisher's scale.
  Effect signed_effect(double margin) const {
    const double size = std::clamp(cross_(0, 0), -1 + 1e-9, 1 - 1e-9);
    const double reach = margin / (1 - size * size);
    return {size < 0 ? Effect::Sign::negative : Effect::Sign::positive, size,
            std::tanh(std::atanh(size) - reach), std::tanh(std::atanh(size) + reach)};
  }

  // Each cell of C adds its own noise to |C|², which is taken off.
  Effect mixed_effect(double margin, double freedom) const {
    const double most = std::max(1.0, std::min(tail_rank_, head_rank_));
    const double square = cross_.squaredNorm() / most;
    const double size = std::sqrt(
        std::clamp(square - (1 - square) * tail_rank_ * head_rank_ / (most * freedom), 0.0, 1.0));
    const double reach = margin / most / (2 * std::sqrt(std::max(square, 1e-12)));
    return {Effect::Sign::mixed, size, std::max(0.0, size - reach), std::min(1.0, size + reach)};
  }

  std::span<const EffectBlock* const> blocks_;
  std::span<const Row> rows_;
  double count_;
  /// A batch of rows, each with 1 and then the blocks. The first `given_` columns are held fixed.
  MatrixXd cells_;
  Index given_ = 0;
  /// By row, and a row for each subject; empty unless the cells are taken within subjects.
  std::span<const std::uint32_t> subjects_;
  MatrixXd means_;
  MatrixXd moments_;
  MatrixXd to_tail_;
  MatrixXd to_head_;
  MatrixXd cross_;
  double tail_rank_ = 0;
  double head_rank_ = 0;
};

}  // namespace

MeasuredLink measure_link(std::span<const EffectBlock* const> blocks, std::span<const Row> rows,
                          std::span<const std::uint32_t> units, Contrast contrast) {
  MeasuredLink link =
      LinkMoments(blocks, rows, contrast == Contrast::within_units ? units : units.first(0))
          .estimate(units);
  link.effect.is_within_subjects = contrast == Contrast::within_units;
  for (double* figure : {&link.effect.size, &link.effect.lower, &link.effect.upper})
    *figure = rounded_size(*figure);
  link.p = rounded_p(link.p);
  return link;
}

double rounded_size(double size) {
  return std::isfinite(size) ? std::round(size * 1e7) / 1e7 + 0.0 : 0;
}

double rounded_p(double p) {
  int exponent = 0;
  const double fraction = std::frexp(p, &exponent);
  return std::ldexp(std::round(fraction * 0x1p20) * 0x1p-20, exponent);
}

}  // namespace dagboot
