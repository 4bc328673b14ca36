#include "search/local_search.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <memory_resource>
#include <numeric>
#include <tuple>
#include <unordered_set>
#include <utility>

#include <boost/container/small_vector.hpp>

#include "threads/parallel_if_costly.hpp"

namespace dagboot {
namespace {

constexpr double unbounded = std::numeric_limits<double>::infinity();

// A graph's hash is the exclusive or of these. The steps are SplitMix64's.
std::uint64_t arc_hash(Arc arc) {
  std::uint64_t bits = (std::uint64_t{arc.from} << 32U | arc.to) + 0x9E3779B97F4A7C15U;
  bits = (bits ^ bits >> 30U) * 0xBF58476D1CE4E5B9U;
  bits = (bits ^ bits >> 27U) * 0x94D049BB133111EBU;
  return bits ^ bits >> 31U;
}

}  // namespace

// The moves seen so far that may tie with the best.
class LocalSearch::Shortlist {
 public:
  Shortlist(double least_gain, std::uint64_t hash, const IsBarred& is_barred)
      : least_gain_(least_gain), best_(least_gain), hash_(hash), is_barred_(is_barred) {}

  bool would_take(double gain) const {
    return gain > std::max(least_gain_, best_ - score_tolerance) ||
           (gain == best_ && gain > least_gain_);
  }

  void offer(const Move& move) {
    if (!would_take(move.gain)) return;
    const bool reverses = move.kind == Move::Kind::reverse;
    if (is_barred_(hash_ ^ arc_hash(move.arc) ^ (reverses ? arc_hash(move.arc.reversed()) : 0)))
      return;
    best_ = std::max(best_, move.gain);
    moves_.push_back(move);
  }

  std::optional<Move> winner() {
    moves_.erase(std::remove_if(moves_.begin(), moves_.end(),
                                [&](const Move& move) { return !would_take(move.gain); }),
                 moves_.end());
    if (moves_.empty()) return std::nullopt;
    return std::ranges::min(moves_, {}, [](const Move& move) {
      return std::tuple(move.kind, move.arc.from, move.arc.to);
    });
  }

 private:
  double least_gain_;
  double best_;
  std::uint64_t hash_;
  const IsBarred& is_barred_;
  boost::container::small_vector<Move, 8> moves_;
};

LocalSearch::LocalSearch(const Problem& problem, Moves moves)
    : problem_(problem),
      moves_(moves),
      graph_(problem.size()),
      scorers_(problem.size()),
      scores_(problem.size()),
      tails_(problem.size()),
      gains_(problem.size() * problem.size()),
      bounds_(2 * problem.size(), -unbounded) {
  for (const Arc arc : problem.rules.constraints().required_arcs()) add_arc(arc);
  std::vector<Node> nodes(problem.size());
  std::iota(nodes.begin(), nodes.end(), 0);
  rescore(nodes);
}

double LocalSearch::score() const { return std::accumulate(scores_.begin(), scores_.end(), 0.0); }

std::optional<Move> LocalSearch::best_move(double least_gain, const IsBarred& is_barred) {
  Shortlist shortlist(least_gain, hash_, is_barred);
  tightened_.clear();
  while (!bounds_.empty()) {
    const std::size_t place = kernels_.position_of_largest(bounds_);
    double& highest = bounds_[place];
    if (!shortlist.would_take(highest)) break;
    tightened_.emplace_back(&highest, place < problem_.size()
                                          ? offer_toggles(place, shortlist)
                                          : offer_reversals(place - problem_.size(), shortlist));
    highest = -unbounded;
  }
  for (const auto& [bound, value] : tightened_) *bound = value;
  return shortlist.winner();
}

double LocalSearch::offer_toggles(Node head, Shortlist& shortlist) const {
  double best = -unbounded;
  const double* gains = &gains_[head * problem_.size()];
  for (const Node tail : tails_[head]) {
    if ((gains[tail] <= best && !shortlist.would_take(gains[tail])) || graph_.reaches(head, tail))
      continue;
    best = std::max(best, gains[tail]);
    if (!shortlist.would_take(gains[tail])) continue;
    const bool is_there = contains(graph_.parents(head), tail);
    shortlist.offer({is_there ? Move::Kind::remove : Move::Kind::add, {tail, head}, gains[tail]});
  }
  return best;
}

double LocalSearch::offer_reversals(Node tail, Shortlist& shortlist) const {
  double best = -unbounded;
  for (const Node head : graph_.children(tail)) {
    const Move move{Move::Kind::reverse, {tail, head}, gain({tail, head}) + gain({head, tail})};
    if ((move.gain <= best && !shortlist.would_take(move.gain)) || !graph_.can_reverse(move.arc))
      continue;
    best = std::max(best, move.gain);
    shortlist.offer(move);
  }
  return best;
}

bool LocalSearch::is_legal(const Move& move) const {
  const Arc arc = move.arc;
  const bool is_there = std::ranges::binary_search(graph_.parents(arc.to), arc.from);
  if (gain(arc) == -unbounded || is_there == (move.kind == Move::Kind::add)) return false;
  if (move.kind == Move::Kind::add) return !graph_.reaches(arc.to, arc.from);
  return move.kind == Move::Kind::remove ||
         (gain(arc.reversed()) > -unbounded && graph_.can_reverse(arc));
}

void LocalSearch::apply(const Move& move) {
  if (move.kind == Move::Kind::add) {
    add_arc(move.arc);
  } else {
    remove_arc(move.arc);
  }
  if (move.kind != Move::Kind::reverse) return rescore(std::array{move.arc.to});
  add_arc(move.arc.reversed());
  rescore(std::array{move.arc.to, move.arc.from});
}

void LocalSearch::jump_to(const Dag& dag) {
  std::vector<Node> changed;
  for (Node head = 0; head < problem_.size(); ++head) {
    if (graph_.parents(head) == dag.parents(head)) continue;
    changed.push_back(head);
    for (const Node tail : std::vector<Node>(graph_.parents(head))) remove_arc({tail, head});
  }
  for (const Node head : changed) {
    for (const Node tail : dag.parents(head)) add_arc({tail, head});
  }
  rescore(changed);
}

void LocalSearch::climb() {
  // On nearly collinear data, rounding can make every step of a round trip look like a gain.
  std::pmr::monotonic_buffer_resource arena;
  std::pmr::unordered_set<std::uint64_t> visited(2 * problem_.size(), &arena);
  const IsBarred was_visited = [&](std::uint64_t hash) { return visited.contains(hash); };
  while (const std::optional<Move> move = best_move(score_tolerance, was_visited)) {
    visited.insert(hash_);
    apply(*move);
  }
}

void LocalSearch::add_arc(Arc arc) {
  graph_.add(arc);
  hash_ ^= arc_hash(arc);
}

void LocalSearch::remove_arc(Arc arc) {
  hash_ ^= arc_hash(arc);
  reversal_bound(arc.from) = unbounded;
  for (const Node node : graph_.remove(arc)) {
    toggle_bound(node) = unbounded;
    for (const Node parent : graph_.parents(node)) reversal_bound(parent) = unbounded;
  }
}

void LocalSearch::rescore(NodeSpan heads) {
  const double share = static_cast<double>(heads.size()) / static_cast<double>(problem_.size());
  parallel_if_costly(heads.size(), share * problem_.cycles_per_sweep,
                     [&](std::size_t i) { gains(heads[i]); });
  for (const Node head : heads) {
    toggle_bound(head) = tails_[head].empty() ? -unbounded : gain({tails_[head].front(), head});
    if (!graph_.children(head).empty()) reversal_bound(head) = unbounded;
    for (const Node tail : graph_.parents(head)) {
      reversal_bound(tail) =
          std::max(reversal_bound(tail), gain({tail, head}) + gain({head, tail}));
    }
  }
}

void LocalSearch::gains(Node head) {
  throw_if_stopped(problem_.should_stop);
  if (!scorers_[head]) scorers_[head] = problem_.score->family_scorer(head);
  const std::vector<Node>& parents = graph_.parents(head);
  std::vector<Node> candidates = problem_.rules.candidates(head, parents);
  problem_.scores_computed.add(candidates.size() + parents.size() + 1);
  // Turning an arc round gains less than removing it, where the new arc loses.
  const FamilyGains family = moves_ == Moves::uphill
                                 ? scorers_[head]->narrowed_gains(parents, candidates, 0)
                                 : scorers_[head]->gains(parents, candidates);

  scores_[head] = family.score;
  std::fill_n(&gain({0, head}), problem_.size(), -unbounded);
  for (std::size_t i = 0; i < candidates.size(); ++i)
    gain({candidates[i], head}) = family.additions[i];
  for (std::size_t i = 0; i < parents.size(); ++i) {
    if (problem_.rules.constraints().is_required(parents[i], head)) continue;
    gain({parents[i], head}) = family.removals[i];
    candidates.push_back(parents[i]);
  }
  if (moves_ == Moves::uphill)
    keep_if(candidates, [&](Node tail) { return gain({tail, head}) > 0; });
  // With the largest first, few others are of interest.
  const auto largest = std::ranges::max_element(candidates, {}, [&](Node tail) {
    return gain({tail, head});
  });
  if (largest != candidates.end()) std::iter_swap(largest, candidates.begin());
  tails_[head].assign(candidates.begin(), candidates.end());
}

}  // namespace dagboot
