#pragma once

#include <cstddef>
#include <functional>
#include <iosfwd>
#include <string>

#include "dagboot/engine/result.hpp"

namespace dagboot {

/// CSV of learner, from, to, strength, direction, lower and upper.
void write_edge_table(std::ostream& out, const BootstrapResult& result);

/// CSV of learner, from, to, directed, strength, chance, verdict and doubts.
void write_network_table(std::ostream& out, const BootstrapResult& result);

/// CSV of learner, variable, member and confidence, with each pair both ways round.
void write_blanket_table(std::ostream& out, const BootstrapResult& result);

/// A symmetric CSV matrix with the names of the variables in its first row and column.
void write_strength_matrix(std::ostream& out, const BootstrapResult& result,
                           const LearnerResult& learner);

/// As `read_indicators` and `read_covariance` take them.
void write_indicators(std::ostream& out, const IndicatorMatrix& indicators,
                      const std::function<std::string(std::size_t)>& edge_name);
void write_covariance(std::ostream& out, const IndicatorMatrix& indicators);

}  // namespace dagboot
