#pragma once

#include <iosfwd>

#include "dagboot/engine/result.hpp"

namespace dagboot {

/// Every variable, and the edges of the consensus with their strengths and directions.
void write_consensus_dot(std::ostream& out, const BootstrapResult& result,
                         const LearnerResult& learner);

/// The same as a directed graph whose edges have the attribute `directed`, since NetworkX refuses
/// a graph with both kinds of edge.
void write_consensus_graphml(std::ostream& out, const BootstrapResult& result,
                             const LearnerResult& learner);

}  // namespace dagboot
