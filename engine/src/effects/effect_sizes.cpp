#include "effects/effect_sizes.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include <Eigen/Cholesky>
#include <tbb/parallel_for.h>

#include "intervals.hpp"
#include "normal_scores.hpp"
#include "text/cell_text.hpp"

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
using Eigen::VectorXd;

// A variable as normal scores, or as indicators of all its common levels but the commonest.
class EffectBlock {
 public:
  EffectBlock() = default;
  EffectBlock(const Column& column, const Variable& variable, const NormalScores& normal_scores)
      : codes_(column.codes()) {
    if (!column.is_categorical()) {
      scores_ = normal_scores.of_values(column.values());
      return;
    }
    std::vector<std::size_t> counts(column.level_count());
    for (const Level code : codes_) ++counts[code];
    if (const std::vector<Level> order = order_for_effects(variable); !order.empty()) {
      scores_ = normal_scores.of_levels(counts, order);
      return;
    }
    constexpr Index most_indicators = 30;
    std::vector<Level> by_count(counts.size());
    std::iota(by_count.begin(), by_count.end(), 0);
    std::ranges::stable_sort(by_count, std::greater(), [&](Level level) { return counts[level]; });
    width_ = std::clamp<Index>(std::ssize(counts) - 1, 1, most_indicators);
    indicators_.resize(counts.size());
    for (Index rank = 0; rank < std::ssize(counts); ++rank)
      indicators_[by_count[rank]] = std::min(rank, width_) - 1;
  }

  bool has_order() const { return indicators_.empty(); }
  Index width() const { return width_; }

  void write(std::size_t row, double* cells) const {
    if (has_order()) {
      *cells = scores_[codes_.empty() ? row : codes_[row]];
      return;
    }
    for (Index cell = 0; cell < width_; ++cell)
      cells[cell] = indicators_[codes_[row]] == cell ? 1 : 0;
  }

 private:
  std::span<const Level> codes_;
  /// By level, or by row for a continuous column.
  std::vector<double> scores_;
  /// By level; −1 for the one without.
  std::vector<Index> indicators_;
  Index width_ = 1;
};

// Products are lazy throughout, since Eigen's blocked ones round by the machine's cache sizes.
class ArcEffect {
 public:
  /// The other parents, then the tail, then the head.
  ArcEffect(std::vector<const EffectBlock*> blocks, std::vector<Row> rows)
      : blocks_(std::move(blocks)),
        rows_(std::move(rows)),
        count_(static_cast<double>(rows_.size())) {
    Index width = 1;
    for (const EffectBlock* block : blocks_) width += block->width();
    cells_ = VectorXd::Ones(width);
    moments_ = MatrixXd::Zero(width, width);
    for (const Row row : rows_) {
      load(row);
      moments_.noalias() += cells_.lazyProduct(cells_.transpose());
    }
    moments_ /= std::max(count_, 1.0);
    given_ = width - tail().width() - head().width();
    to_tail_ = whitening(given_, tail().width());
    to_head_ = whitening(given_ + tail().width(), head().width());
    cross_ = covariance(to_tail_, to_head_);
  }

  Effect estimate(std::span<const std::uint32_t> units) {
    const bool is_signed = tail().has_order() && head().has_order();
    const double freedom = count_ - static_cast<double>(given_);
    const auto [variance, degrees] = variance_of_estimate(units, is_signed);
    const double margin = freedom < 3 || degrees < 1
                              ? 1e3
                              : student_multiplier(std::min(degrees, freedom - 1)) *
                                    std::sqrt(variance * count_ / (freedom - 1));
    return is_signed ? signed_effect(margin) : mixed_effect(margin, std::max(freedom, 1.0));
  }

 private:
  const EffectBlock& tail() const { return *blocks_[blocks_.size() - 2]; }
  const EffectBlock& head() const { return *blocks_.back(); }

  void load(Row row) {
    double* next = cells_.data() + 1;
    for (const EffectBlock* block : blocks_)
      block->write(row, std::exchange(next, next + block->width()));
  }

  // From a row's cells to an end's u or v. The ridge sends what the others determine to 0.
  MatrixXd whitening(Index first, Index width) const {
    constexpr double ridge = 1e-10;
    MatrixXd picker = MatrixXd::Zero(given_ + width, cells_.size());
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

  // Of C if it is signed, and otherwise of |C|², with its degrees of freedom.
  std::pair<double, double> variance_of_estimate(std::span<const std::uint32_t> units,
                                                 bool is_signed) {
    std::vector<double> sums(units.empty() ? 0 : std::ranges::max(units) + 1);
    double squares = 0;
    VectorXd u(to_tail_.rows());
    VectorXd v(to_head_.rows());
    for (const Row row : rows_) {
      load(row);
      u.noalias() = to_tail_.lazyProduct(cells_);
      v.noalias() = to_head_.lazyProduct(cells_);
      const double influence = is_signed
                                   ? u[0] * v[0] - cross_(0, 0) * (u[0] * u[0] + v[0] * v[0]) / 2
                                   : 2 * u.dot(cross_.lazyProduct(v)) -
                                         cross_.transpose().lazyProduct(u).squaredNorm() -
                                         cross_.lazyProduct(v).squaredNorm();
      (units.empty() ? squares : sums[units[row]]) +=
          units.empty() ? influence * influence : influence;
    }
    std::erase(sums, 0);
    for (const double sum : sums) squares += sum * sum;
    const double degrees = (units.empty() ? count_ : static_cast<double>(sums.size())) - 1;
    return {squares / (count_ * count_) * (degrees + 1) / degrees, degrees};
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
    const double tail_rank = covariance(to_tail_, to_tail_).trace();
    const double head_rank = covariance(to_head_, to_head_).trace();
    const double most = std::max(1.0, std::min(tail_rank, head_rank));
    const double square = cross_.squaredNorm() / most;
    const double size = std::sqrt(
        std::clamp(square - (1 - square) * tail_rank * head_rank / (most * freedom), 0.0, 1.0));
    const double reach = margin / most / (2 * std::sqrt(std::max(square, 1e-12)));
    return {Effect::Sign::mixed, size, std::max(0.0, size - reach), std::min(1.0, size + reach)};
  }

  std::vector<const EffectBlock*> blocks_;
  std::vector<Row> rows_;
  double count_;
  /// A row's cells: 1, and then the blocks. The first `given_` are held fixed.
  VectorXd cells_;
  Index given_ = 0;
  MatrixXd moments_;
  MatrixXd to_tail_;
  MatrixXd to_head_;
  MatrixXd cross_;
};

std::vector<Row> rows_with_both(const Column& first, const Column& second) {
  std::vector<Row> rows;
  for (Row row = 0; row < first.size(); ++row) {
    if (!first.is_gap(row) && !second.is_gap(row)) rows.push_back(row);
  }
  return rows;
}

// Further digits are noise, and could differ between mathematics libraries.
Effect rounded(Effect effect) {
  for (double* figure : {&effect.size, &effect.lower, &effect.upper}) {
    *figure = std::isfinite(*figure) ? std::round(*figure * 1e7) / 1e7 + 0.0 : 0;
  }
  return effect;
}

}  // namespace

std::vector<Level> order_for_effects(const Variable& variable) {
  if (!variable.order.empty() || variable.levels.size() != 2) return variable.order;
  const std::string first = fold_case(variable.levels[0]);
  const bool first_is_yes =
      first == "yes" || first == "true" || (first == "1" && variable.levels[1] != "2");
  return first_is_yes ? std::vector<Level>{1, 0} : std::vector<Level>{0, 1};
}

std::vector<Effect> measure_effects(const EffectData& data, const Dag& dag,
                                    const StopCheck& should_stop) {
  const NormalScores normal_scores(data.filled.row_count());
  std::vector<EffectBlock> blocks(dag.size());
  tbb::parallel_for(std::size_t{0}, dag.size(), [&](std::size_t node) {
    throw_if_stopped(should_stop);
    blocks[node] = {data.filled[node], data.given[node].variable(), normal_scores};
  });
  const std::vector<Arc> arcs = dag.arcs();
  std::vector<Effect> effects(arcs.size());
  tbb::parallel_for(std::size_t{0}, arcs.size(), [&](std::size_t place) {
    throw_if_stopped(should_stop);
    const auto [tail, head] = arcs[place];
    std::vector<const EffectBlock*> family;
    for (const Node parent : dag.parents(head)) {
      if (parent != tail) family.push_back(&blocks[parent]);
    }
    family.insert(family.end(), {&blocks[tail], &blocks[head]});
    effects[place] =
        rounded(ArcEffect(std::move(family), rows_with_both(data.given[tail], data.given[head]))
                    .estimate(data.units));
  });
  return effects;
}

}  // namespace dagboot
