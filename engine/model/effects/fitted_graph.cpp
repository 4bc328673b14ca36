#include "effects/fitted_graph.hpp"

#include <utility>

#include <oneapi/tbb/parallel_for.h>

namespace dagboot {

FittedGraph fit_graph(const EffectData& data, const Dag& dag, const StopCheck& should_stop) {
  FittedGraph fit{Network::fit(data.filled, dag), std::vector<Bins>(dag.size())};
  std::vector<std::vector<Bin>> binned(dag.size());
  tbb::parallel_for(std::size_t{0}, dag.size(), [&](std::size_t node) {
    throw_if_stopped(should_stop);
    fit.bins[node] = choose_bins(data.given[node]);
    binned[node] = fit.bins[node].of_rows(data.given[node]);
  });
  const std::vector<Arc> arcs = dag.arcs();
  const std::vector<Effect> effects = measure_effects(data, dag, should_stop);
  for (std::size_t place = 0; place < arcs.size(); ++place) {
    throw_if_stopped(should_stop);
    const auto [low, high] = std::minmax(arcs[place].from, arcs[place].to);
    const std::size_t width = fit.bins[high].count();
    std::vector<std::uint32_t> counts(fit.bins[low].count() * width);
    for (std::size_t row = 0; row < data.given.row_count(); ++row) {
      if (binned[low][row] == gap_bin || binned[high][row] == gap_bin) continue;
      ++counts[binned[low][row] * width + binned[high][row]];
    }
    fit.edges[{low, high}] = {effects[place], std::move(counts)};
  }
  return fit;
}

}  // namespace dagboot
