#include "summary/directed_variability.hpp"

#include <cstdint>
#include <unordered_map>

#include "summary/pairs.hpp"

namespace dagboot {

DirectedVariability measure_directions(std::span<const std::vector<Edge>> cpdags,
                                       std::size_t stride, std::size_t pairs) {
  struct Ways {
    double forward = 0;
    double backward = 0;
    double undirected = 0;
  };
  std::unordered_map<std::uint64_t, Ways> by_pair;
  double graphs = 0;
  for (std::size_t index = 0; index < cpdags.size(); index += stride, ++graphs) {
    for (const Edge& edge : cpdags[index]) {
      Ways& ways = by_pair[key_of_pair(edge)];
      if (edge.directed) {
        ++(edge.from < edge.to ? ways.forward : ways.backward);
      } else {
        ++ways.undirected;
      }
    }
  }
  // These sums are of whole numbers, so the order of the hash table does not round them.
  double presence = 0;
  double direction = 0;
  double disagreements = 0;
  for (const auto& [pair, ways] : by_pair) {
    const double present = ways.forward + ways.backward + ways.undirected;
    presence += present * (graphs - present);
    direction += (2 * ways.forward + ways.undirected) * (2 * ways.backward + ways.undirected);
    disagreements += present * (graphs - present) + ways.forward * ways.backward +
                     ways.undirected * (ways.forward + ways.backward);
  }
  DirectedVariability result{presence / (graphs * graphs), direction / (graphs * graphs)};
  result.total = result.presence + result.direction;
  result.normalized = pairs == 0 ? 0 : result.total / static_cast<double>(pairs);
  if (graphs > 1) result.mean_distance = 2 * disagreements / (graphs * (graphs - 1));
  return result;
}

}  // namespace dagboot
