#include "effects/effect_sizes.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <set>
#include <utility>

#include <Eigen/Cholesky>
#include <oneapi/tbb/parallel_for.h>

#include "effects/effect_block.hpp"
#include "intervals.hpp"
#include "table/normal_scores.hpp"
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

// Products are lazy throughout, since Eigen's blocked ones round by the machine's cache sizes.
class ArcEffect {
 public:
  /// The variables held fixed, then the tail, then the head. Given each row's subject, it takes the
  /// rows' distances from their subjects' means.
  ArcEffect(std::vector<const EffectBlock*> blocks, std::vector<Row> rows,
            std::span<const std::uint32_t> subjects = {})
      : blocks_(std::move(blocks)),
        rows_(std::move(rows)),
        count_(static_cast<double>(rows_.size())) {
    Index width = 1;
    for (const EffectBlock* block : blocks_) width += block->width();
    cells_ = VectorXd::Ones(width);
    if (!subjects.empty()) centre_within(subjects);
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

  /// Whether both ends keep some variance once the rest is held fixed.
  bool has_room() const {
    return covariance(to_tail_, to_tail_).trace() > 0.5 &&
           covariance(to_head_, to_head_).trace() > 0.5;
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
    if (!subjects_.empty()) cells_.tail(means_.rows()) -= means_.col(subjects_[row]);
  }

  void centre_within(std::span<const std::uint32_t> subjects) {
    means_ = MatrixXd::Zero(cells_.size() - 1, std::ranges::max(subjects) + 1);
    std::vector<double> sizes(means_.cols());
    for (const Row row : rows_) {
      load(row);
      const Index own = subjects[row];
      means_.col(own) += (cells_.tail(means_.rows()) - means_.col(own)) / ++sizes[own];
    }
    subjects_ = subjects;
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
  /// By row, and a column for each subject; empty unless the cells are taken within subjects.
  std::span<const std::uint32_t> subjects_;
  MatrixXd means_;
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

// Differences between subjects can hide or reverse what happens within each.
Effect effect_of(const std::vector<const EffectBlock*>& family, const std::vector<Row>& rows,
                 const EffectData& data) {
  Effect pooled = ArcEffect(family, rows).estimate(data.units);
  if (!data.units_are_subjects) return pooled;
  ArcEffect centred(family, rows, data.units);
  if (!centred.has_room()) return pooled;
  Effect within = centred.estimate(data.units);
  within.is_within_subjects = true;
  const bool is_clear = within.lower > 0 || within.upper < 0;
  const bool differs = within.lower > pooled.upper || within.upper < pooled.lower;
  if (is_clear && (differs || (pooled.lower <= 0 && pooled.upper >= 0))) return within;
  return pooled;
}

// The head's other parents. Where the direction is open, those depend on which of the equivalent
// DAGs the search ended on, so it adds each neighbour that may be a cause of both ends.
class HeldFixed {
 public:
  HeldFixed(const Dag& dag, std::span<const Edge> equivalence_class)
      : dag_(dag), open_neighbours_(dag.size()) {
    for (const Edge& edge : equivalence_class) {
      if (edge.directed) continue;
      open_neighbours_[edge.from].insert(edge.to);
      open_neighbours_[edge.to].insert(edge.from);
    }
  }

  std::set<Node> operator()(Arc arc) const {
    std::set<Node> nodes(dag_.parents(arc.to).begin(), dag_.parents(arc.to).end());
    for (const Node other : open_neighbours_[arc.to]) {
      if (dag_.has_arc(other, arc.from) || open_neighbours_[arc.from].contains(other))
        nodes.insert(other);
    }
    nodes.erase(arc.from);
    return nodes;
  }

 private:
  const Dag& dag_;
  std::vector<std::set<Node>> open_neighbours_;
};

// A link that mostly rises keeps its sign, though it levels off, turns at one end or has steps that
// its scores miss. The trend must hold this share of the squared size, which a U's never does.
Effect signed_if_mostly_a_trend(const Effect& unsigned_size, const Effect& trend) {
  constexpr double least_share_of_a_trend = 0.6;
  const bool leads =
      trend.sign != Effect::Sign::mixed && (trend.lower > 0 || trend.upper < 0) &&
      trend.size * trend.size >= least_share_of_a_trend * unsigned_size.size * unsigned_size.size;
  return leads ? trend : unsigned_size;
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

std::vector<Effect> measure_effects(const EffectData& data, const ScoredFamilies& families,
                                    std::span<const Effect> shapes, const StopCheck& should_stop) {
  const Dag& dag = families.dag();
  const NormalScores normal_scores(data.filled.row_count());
  std::vector<EffectBlock> blocks(dag.size());
  // The same, but with the order that a column of labels came with.
  std::vector<EffectBlock> in_order(dag.size());
  tbb::parallel_for(std::size_t{0}, dag.size(), [&](std::size_t node) {
    throw_if_stopped(should_stop);
    const Column& column = data.filled[node];
    blocks[node] = {column, order_for_effects(data.given[node].variable()), normal_scores};
    if (std::ranges::count(data.labels, column.name()) == 0) return;
    in_order[node] = std::exchange(
        blocks[node],
        {column.is_categorical() ? column : numbers_as_levels(column), {}, normal_scores});
  });
  const std::vector<Arc> arcs = dag.arcs();
  const HeldFixed held_fixed(dag, data.equivalence_class);
  std::vector<Numbers> background;
  for (const Column& column : data.background.columns())
    background.emplace_back(column.values().begin(), column.values().end());
  std::vector<Effect> effects(arcs.size());
  tbb::parallel_for(std::size_t{0}, arcs.size(), [&](std::size_t place) {
    throw_if_stopped(should_stop);
    const auto [tail, head] = arcs[place];
    std::vector<const EffectBlock*> family;
    for (const Node other : held_fixed(arcs[place])) family.push_back(&blocks[other]);
    std::vector<Numbers> further = background;
    std::vector<Numbers> of_tail = families.scores(tail);
    const bool is_unsigned = data.follows_curves && shapes[place].sign == Effect::Sign::mixed;
    for (ScoredFamilies::TermColumn& term : data.follows_curves
                                                ? families.term_columns(head)
                                                : std::vector<ScoredFamilies::TermColumn>())
      (term.involves(tail) ? of_tail : further).push_back(std::move(term.numbers));
    const EffectBlock others(std::move(further));
    const EffectBlock curved_tail(std::move(of_tail));
    family.insert(family.end(),
                  {&others, is_unsigned ? &curved_tail : &blocks[tail], &blocks[head]});
    const std::vector<Row> rows = rows_with_both(data.given[tail], data.given[head]);
    Effect size = effect_of(family, rows, data);
    const auto ordered = [&](Node end) {
      return &(blocks[end].has_order() ? blocks : in_order)[end];
    };
    if (size.sign == Effect::Sign::mixed && ordered(tail)->has_order() &&
        ordered(head)->has_order()) {
      family.end()[-2] = ordered(tail);
      family.back() = ordered(head);
      size = signed_if_mostly_a_trend(size, effect_of(family, rows, data));
    }
    size = rounded(size);
    effects[place] = {size.sign,
                      size.size,
                      size.lower,
                      size.upper,
                      size.is_within_subjects,
                      shapes[place].shape,
                      shapes[place].depends_on,
                      shapes[place].curves,
                      shapes[place].along};
  });
  return effects;
}

}  // namespace dagboot
