#include <array>

#include "algorithms/algorithms.hpp"
#include "random_stream.hpp"
#include "search/local_search.hpp"

namespace dagboot {
namespace {

// Each kind is equally likely, although most legal moves are additions: the climb would undo those.
void make_random_move(LocalSearch& search, std::size_t size, RandomStream& random) {
  constexpr int attempts = 100;
  for (int attempt = 0; attempt < attempts; ++attempt) {
    const auto kind = static_cast<Move::Kind>(random.below(3));
    const auto head = static_cast<Node>(random.below(size));
    const std::vector<Node>& parents = search.graph().parents(head);
    if (kind != Move::Kind::add && parents.empty()) continue;
    const auto tail = static_cast<Node>(
        kind == Move::Kind::add ? random.below(size) : parents[random.below(parents.size())]);
    const Move move{kind, {tail, head}};
    if (search.is_legal(move)) return search.apply(move);
  }
}

}  // namespace

Algorithm hill_climbing(const Spec& spec) {
  const std::size_t restarts = spec.whole_number("restarts").value_or(0);
  const std::size_t perturbations = spec.whole_number("perturb", 1).value_or(1);
  return [=](const Problem& problem) {
    LocalSearch search(problem,
                       restarts == 0 ? LocalSearch::Moves::uphill : LocalSearch::Moves::all);
    search.climb();
    Dag best = search.graph().dag();
    double best_score = search.score();
    RandomStream random(problem.seed, 0, Purpose::learner);
    for (std::size_t restart = 0; restart < restarts; ++restart) {
      for (std::size_t move = 0; move < perturbations; ++move) {
        throw_if_stopped(problem.should_stop);
        make_random_move(search, problem.size(), random);
      }
      search.climb();
      if (search.score() > best_score + score_tolerance) {
        best = search.graph().dag();
        best_score = search.score();
      }
      search.jump_to(best);
    }
    return best;
  };
}

}  // namespace dagboot
