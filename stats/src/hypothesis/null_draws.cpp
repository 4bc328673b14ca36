#include "hypothesis/null_draws.hpp"

#include <algorithm>
#include <deque>
#include <mutex>
#include <utility>

#include <oneapi/tbb/parallel_for.h>

#include "moments/cholesky.hpp"
#include "random_stream.hpp"

namespace dagboot {
namespace {

using SharedNullDraws = std::shared_ptr<const std::vector<Moments>>;

BitRows flip_coins(std::size_t rows, std::size_t columns, RandomStream& random) {
  BitRows coins(rows, columns);
  const std::size_t padding = 64 * words_for(columns) - columns;
  for (std::size_t i = 0; i < rows; ++i) {
    for (std::uint64_t& word : coins.row(i)) word = random.bits();
    coins.row(i).back() >>= padding;
  }
  return coins;
}

Moments draw_null_moments(const NullBatch& batch, std::size_t index, const StopCheck& should_stop) {
  RandomStream random(batch.seed, batch.first + index, Purpose::null_draw);
  const std::size_t m = batch.replicates;
  const std::size_t k = batch.edges;
  const BitRows coins = flip_coins(k, m, random);
  if (batch.variances_only) {
    throw_if_stopped(should_stop);
    return moments_bounded_by_variances(coins);
  }
  if (k >= m) return moments_of_replicate_rows(coins.transposed(), k, should_stop);

  SquareMatrix sigma = covariance_of_edge_rows(coins, should_stop);
  Moments moments = moments_of_covariance(sigma, m);
  const auto pivots = cholesky_pivots(std::move(sigma), rank_tolerance / 4, should_stop);
  if (pivots.size() == k) moments.log_determinant = log_determinant_of_pivots(pivots);
  return moments;
}

class RecentNullBatches {
 public:
  SharedNullDraws find(const NullBatch& batch) {
    const std::scoped_lock lock(mutex_);
    const auto found = std::ranges::find(entries_, batch, &Entry::first);
    return found == entries_.end() ? nullptr : found->second;
  }

  void add(const NullBatch& batch, SharedNullDraws draws) {
    const std::scoped_lock lock(mutex_);
    if (entries_.size() == 16) entries_.pop_front();
    entries_.emplace_back(batch, std::move(draws));
  }

 private:
  using Entry = std::pair<NullBatch, SharedNullDraws>;

  std::mutex mutex_;
  std::deque<Entry> entries_;
};

}  // namespace

SharedNullDraws draw_null_batch(const NullBatch& batch, const StopCheck& should_stop) {
  static RecentNullBatches recent;
  if (SharedNullDraws known = recent.find(batch)) return known;

  // No lock is held here: a thread that waits in oneTBB may pick up a task that comes this way.
  auto draws = std::make_shared<std::vector<Moments>>(batch.count);
  // A context of its own keeps a cancelled caller from leaving half a batch to be remembered.
  tbb::task_group_context context(tbb::task_group_context::isolated);
  tbb::parallel_for(
      std::size_t{0}, batch.count,
      [&](std::size_t index) { (*draws)[index] = draw_null_moments(batch, index, should_stop); },
      context);
  recent.add(batch, draws);
  return draws;
}

double null_draw_cost(const NullBatch& batch) {
  const std::size_t m = batch.replicates;
  const std::size_t k = batch.edges;
  const double coins = 20 * static_cast<double>(k) * static_cast<double>(words_for(m));
  if (batch.variances_only) return coins;
  const auto order = static_cast<double>(std::min(m, k));
  const double gram = order * order / 2 * static_cast<double>(words_for(std::max(m, k)) + 4);
  const double cholesky = k < m ? order * order * order / 30 : 0;
  return coins + gram + cholesky;
}

}  // namespace dagboot
