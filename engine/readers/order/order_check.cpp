#include "order/order_check.hpp"

#include <algorithm>
#include <cmath>

namespace dagboot {
namespace {

// These keep the check's time small beside that of reading. Related columns tend to be near.
constexpr std::size_t most_order_rows = 5'000;
constexpr std::size_t witnesses_per_side = 30;
// The chance that noise alone passes for a dependence, among all witnesses of a column.
constexpr double order_error_rate = 0.01;
// One of three even steps out of place leaves 25% of their spread off any trend. Two neighbours
// swapped among five leave 5%, and change no sign.
constexpr double least_share_off_trend = 0.15;
// A U is a true shape too, so the witnesses against an order must far outweigh those for it.
constexpr double least_weight_against = 2;

struct LevelMean {
  double rows = 0;
  double sum = 0;

  double mean() const { return sum / rows; }
  double squares() const { return rows > 0 ? sum * sum / rows : 0; }
};

/// The sum of squares that the best steady rise explains, by pooling adjacent violators.
double rising_squares(const std::vector<LevelMean>& levels) {
  std::vector<LevelMean> pools;
  for (LevelMean level : levels) {
    if (level.rows == 0) continue;
    for (; !pools.empty() && pools.back().mean() > level.mean(); pools.pop_back())
      level = {level.rows + pools.back().rows, level.sum + pools.back().sum};
    pools.push_back(level);
  }
  double squares = 0;
  for (const LevelMean& pool : pools) squares += pool.squares();
  return squares;
}

std::vector<double> ranks_of_levels(const DraftColumn& column) {
  std::vector<double> ranks(column.levels.size());
  for (std::size_t rank = 0; rank < ranks.size(); ++rank)
    ranks[column.order.empty() ? rank : column.order[rank]] = static_cast<double>(rank);
  return ranks;
}

/// How a witness varies with the levels of a column, as sums of squares.
struct OrderEvidence {
  OrderEvidence(const DraftColumn& column, const DraftColumn& witness)
      : levels(column.levels.size()) {
    const std::vector<double> ranks = ranks_of_levels(column);
    const std::vector<double> witness_ranks = ranks_of_levels(witness);
    const std::size_t stride = 1 + column.codes.size() / most_order_rows;
    LevelMean all;
    double origin = 0;
    for (std::size_t row = 0; row < column.codes.size(); row += stride) {
      if (column.is_gap(row) || witness.is_gap(row)) continue;
      double value =
          witness.is_categorical() ? witness_ranks[witness.codes[row]] : witness.values[row];
      if (all.rows == 0) origin = value;
      value -= origin;
      LevelMean& level = levels[static_cast<std::size_t>(ranks[column.codes[row]])];
      level = {level.rows + 1, level.sum + value};
      all = {all.rows + 1, all.sum + value};
      total += value * value;
    }
    double of_levels = 0;
    for (const LevelMean& level : levels) of_levels += level.squares();
    noise = (total - of_levels) / std::max(1.0, all.rows - static_cast<double>(levels.size()));
    total -= all.squares();
    between = of_levels - all.squares();
    off_trend = of_levels -
                std::max(rising_squares(levels), rising_squares({levels.rbegin(), levels.rend()}));
  }

  /// By Laurent and Massart's bound on the tail of chi-squared.
  bool is_beyond_noise(double squares, std::size_t witnesses) const {
    const double tail = std::log(static_cast<double>(witnesses) / order_error_rate);
    const auto freedom = static_cast<double>(levels.size() - 1);
    return squares > noise * (freedom + 2 * std::sqrt(freedom * tail) + 2 * tail);
  }

  /// The levels alone decide a recode of them, whose numbers may be in any order.
  bool is_recode() const { return between >= (1 - 1e-9) * total; }

  /// In the column's order.
  std::vector<LevelMean> levels;
  double total = 0;
  double between = 0;
  double off_trend = 0;
  /// The variance within a level.
  double noise = 0;
};

std::vector<Level> order_by_means(const DraftColumn& column, const OrderEvidence& evidence) {
  const std::vector<double> ranks = ranks_of_levels(column);
  const auto summed = [&](Level level) {
    return evidence.levels[static_cast<std::size_t>(ranks[level])];
  };
  std::vector<Level> order = column.order;
  std::erase_if(order, [&](Level level) { return summed(level).rows == 0; });
  std::ranges::sort(order, {}, [&](Level level) { return std::pair(summed(level).mean(), level); });
  return order;
}

}  // namespace

std::optional<OrderWitness> contradict_order(std::span<DraftColumn* const> columns,
                                             std::size_t position) {
  const DraftColumn& column = *columns[position];
  const std::size_t first = position - std::min(position, witnesses_per_side);
  const std::size_t end = std::min(position + witnesses_per_side + 1, columns.size());
  double weight_for = 0;
  double weight_against = 0;
  double strongest = 0;
  std::optional<OrderWitness> best;
  for (const DraftColumn* witness : columns.subspan(first, end - first)) {
    if (witness == &column || (witness->levels.size() > 2 && witness->order.empty())) continue;
    const OrderEvidence evidence(column, *witness);
    if (evidence.is_recode() || !evidence.is_beyond_noise(evidence.between, end - first)) continue;
    const double weight = evidence.between / evidence.total;
    if (evidence.off_trend < least_share_off_trend * evidence.between) {
      weight_for += weight;
    } else if (evidence.is_beyond_noise(evidence.off_trend, end - first)) {
      weight_against += weight;
      if (weight > strongest) best = {witness, order_by_means(column, evidence)};
      strongest = std::max(strongest, weight);
    }
  }
  return weight_against > least_weight_against * weight_for ? best : std::nullopt;
}

}  // namespace dagboot
