#pragma once

#include <cstdint>
#include <span>

#include "dagboot/engine/table.hpp"
#include "random_stream.hpp"

namespace dagboot {

/// A copy in which no column is related to another, since each is shuffled on its own. The cells of
/// a subject move together, and so stay as alike as they were.
Table shuffle_columns(const Table& table, std::span<const std::uint32_t> clusters,
                      RandomStream& random);

/// On a long table, an order for each column takes as long as learning. This takes one random
/// order, in which each column starts at a place of its own, so a row still has cells of different
/// rows.
Table shuffle_columns_quickly(const Table& table, std::span<const std::uint32_t> clusters,
                              RandomStream& random);

/// The same for a lagged table, where each series keeps its own history: it moves with its lags
/// round a circle, or subject by subject.
Table shift_series(const Table& table, std::span<const std::uint32_t> clusters,
                   RandomStream& random);

}  // namespace dagboot
