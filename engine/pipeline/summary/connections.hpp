#pragma once

#include <cstddef>
#include <functional>

#include "dagboot/engine/query.hpp"

namespace dagboot {

using GraphOfReplicate =
    std::function<const ReplicateGraph&(std::size_t learner, std::size_t replicate)>;

/// Friedman, Goldszmidt and Wyner's ordering features (1999), over the first `replicates`.
/// `fit` may be null.
QueryResult find_connections(const RunSettings& settings, std::size_t replicates,
                             const QueryOptions& options, const GraphOfReplicate& graph_of,
                             const FittedGraph* fit);

}  // namespace dagboot
