#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "dagboot/stats/error.hpp"
#include "moments/moments.hpp"

namespace dagboot {

/// A stretch of the endless sequence of m × k matrices of fair coins that a seed stands for.
struct NullBatch {
  /// Draws come in batches of at most this size, so that any number of them fits in memory.
  static constexpr std::size_t largest = 1U << 15U;

  std::size_t replicates = 0;
  std::size_t edges = 0;
  std::uint64_t seed = 0;
  std::size_t first = 0;
  std::size_t count = 0;
  /// Gives only `moments_bounded_by_variances`, which saves the Gram matrix.
  bool variances_only = false;

  bool operator==(const NullBatch&) const = default;
};

/// The moments of each draw, made in parallel. The latest batches are remembered, because the
/// learners of a run and its report all ask for the same ones.
std::shared_ptr<const std::vector<Moments>> draw_null_batch(const NullBatch& batch,
                                                            const StopCheck& should_stop = {});

/// The work of one draw, in units of about one processor cycle.
double null_draw_cost(const NullBatch& batch);

}  // namespace dagboot
