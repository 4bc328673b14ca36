#include "moments/varying_edges.hpp"

#include <algorithm>
#include <utility>

namespace dagboot {

VaryingEdges find_varying_edges(const IndicatorMatrix& indicators) {
  std::vector<std::size_t> columns;
  for (const std::size_t edge : indicators.found_edges()) {
    if (indicators.count(edge) < indicators.replicates()) columns.push_back(edge);
  }
  BitRows rows(columns.size(), indicators.replicates());
  for (std::size_t i = 0; i < columns.size(); ++i) {
    std::ranges::copy(indicators.column(columns[i]), rows.row(i).begin());
  }
  return {std::move(columns), std::move(rows)};
}

}  // namespace dagboot
