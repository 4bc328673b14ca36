#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "dagboot/engine/dag.hpp"
#include "dagboot/stats/variability.hpp"

namespace dagboot {

/// "12,345"
std::string with_commas(std::size_t number);
/// "1 edge", "5,000 rows"
std::string counted(std::size_t number, std::string_view noun);
/// "0.42 ms", "12 s", "3 min", "2.5 h"
std::string duration_text(double seconds);
/// "0.031", "1e-2158", or "< 1/1000" for a Monte Carlo count of 0; empty without a p-value.
std::string p_value_text(const TestResult& test);

/// "0.031", "0.0002" or "< 0.0001"
std::string plain_p_text(double p);
/// "a", "a and b", "a, b and c", or beyond `most` items "a, b and 7 more".
std::string list_in_words(std::vector<std::string> items, std::size_t most = 6);

/// "A -> B" or "A -- B", with each name shortened to `name_width` columns.
std::string edge_text(const std::vector<Variable>& variables, const Edge& edge,
                      std::size_t name_width);
/// "5,000 rows of 8 variables (5 categorical, 3 continuous)"
std::string table_text(std::size_t rows, const std::vector<Variable>& variables);

}  // namespace dagboot
