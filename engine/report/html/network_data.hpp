#pragma once

#include "dagboot/engine/printing.hpp"
#include "dagboot/stats/error.hpp"
#include "json/json.hpp"

namespace dagboot {

/// [[from, to, strength, lower, upper, direction, directed]], strongest first. A large run's tens
/// of thousands of rare edges are cut off.
Json edge_list_data(const LearnerResult& learner);

/// [[from, to, strength, chance, directed, verdict, reservation, effect, counts]], or null without
/// a network.
Json graded_edge_data(const BootstrapResult& result, const LearnerResult& learner);

/// For each variable, the {"cuts"} or {"levels"} of the bins that those counts are in.
Json axes_data(const BootstrapResult& result, const LearnerResult& learner);

/// The CPDAGs of as many of the first replicates as a page can hold. An edge is the number
/// 2 × (from × variables + to) + directed.
Json replicate_classes_data(const BootstrapResult& result, std::size_t learner);

std::vector<PlacedVariable> place_variables(const BootstrapResult& result,
                                            const LearnerResult& learner);

/// {"width", "height", "nodes": [[x, y, width, label]], "routes": {"from to":
/// [[x, y]]}}, or else {"problem"}. A large graded network also has "narrower": such layouts of its
/// firm and likely edges, and of its firm ones, with null for the nodes that have none.
Json layout_data(const BootstrapResult& result, const LearnerResult& learner,
                 const StopCheck& should_stop);

/// Such a layout of the variables that the arcs join; null without arcs.
Json joined_layout_data(const std::vector<Variable>& variables, const std::vector<Arc>& arcs,
                        const StopCheck& should_stop);

}  // namespace dagboot
