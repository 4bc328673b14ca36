// Hill climbing that walks on past a local optimum, by the best move that does not lead back to one
// of the latest graphs, until as many steps in a row have found nothing better.

#include <algorithm>
#include <deque>
#include <limits>

#include "algorithms/algorithms.hpp"
#include "search/local_search.hpp"

namespace dagboot {

Algorithm tabu_search(const Spec& spec) {
  const std::size_t memory = spec.whole_number("tabu", 1).value_or(10);
  const std::size_t patience = spec.whole_number("max-tabu", 1).value_or(memory);
  return [=](const Problem& problem) {
    LocalSearch search(problem);
    search.climb();
    Dag best = search.graph().dag();
    double best_score = search.score();
    std::deque<std::uint64_t> latest;
    const LocalSearch::IsBarred is_tabu = [&](std::uint64_t hash) {
      return std::ranges::find(latest, hash) != latest.end();
    };
    std::size_t fruitless = 0;
    while (fruitless++ < patience) {
      const auto move = search.best_move(std::numeric_limits<double>::lowest(), is_tabu);
      if (!move) break;
      latest.push_back(search.hash());
      if (latest.size() > memory) latest.pop_front();
      search.apply(*move);
      if (search.score() <= best_score + score_tolerance) continue;
      search.climb();
      best = search.graph().dag();
      best_score = search.score();
      fruitless = 0;
    }
    return best;
  };
}

}  // namespace dagboot
