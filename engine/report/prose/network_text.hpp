#pragma once

#include <cstddef>
#include <string>

#include "dagboot/engine/result.hpp"

// A graded network in words that need no statistics. The summary and the report share them.

namespace dagboot {

/// "200 halves", "1 nonparametric replicate"
std::string replicates_text(const RunSettings& settings);
/// "750 rows", "12 subjects"
std::string sample_size_text(const RunSettings& settings);

std::size_t count_edges(const LearnerResult& learner, Verdict verdict);
/// People read "likely" as an answer, so these edges are shown apart.
bool is_likely_but_in_doubt(const GradedEdge& edge);
/// "9 firm, 1 likely, 2 doubtful"
std::string verdict_counts_text(const LearnerResult& learner);
/// Why an edge that is strong enough is not firm, such as "by chance too"; otherwise empty.
std::string reservation_text(const GradedEdge& edge, const BootstrapResult& result);

/// Each is a sentence, or empty where the run cannot tell.
std::string chance_sentence(const LearnerResult& learner, const RunSettings& settings);
std::string repeat_sentence(const LearnerResult& learner, const RunSettings& settings);
std::string direction_sentence(const LearnerResult& learner);

/// The part of the summary on a learner that has a network.
std::string network_text(const BootstrapResult& result, const LearnerResult& learner);

}  // namespace dagboot
