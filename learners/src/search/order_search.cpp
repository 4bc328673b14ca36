#include "search/order_search.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <numeric>
#include <tuple>
#include <utility>

namespace dagboot {
namespace {

// About two lost edges at a few thousand rows. A move that has lost more seldom wins it back.
constexpr double most_near_loss = 30;
constexpr std::size_t moves_between_checks = 16;
// Starting a larger family afresh would cost what mending saves.
constexpr std::size_t most_doubted_parents = 4;

template <class IsPredecessor>
GainCache::Change* best_addition(GainCache::Entry& entry, const IsPredecessor& is_predecessor) {
  const auto best = std::ranges::find_if(entry.additions, [&](const GainCache::Change& change) {
    return is_predecessor(change.parent) &&
           (change.partner == change.parent || is_predecessor(change.partner));
  });
  return best == entry.additions.end() ? nullptr : &*best;
}

}  // namespace

OrderSearch::OrderSearch(const Problem& problem, Candidates candidates)
    : problem_(problem),
      required_(problem.size(), problem.rules.constraints().required_arcs()),
      mends_(candidates == Candidates::all_again),
      cache_(problem, candidates, GainCache::Gains::estimated),
      roots_(problem.size()),
      families_(problem.size()),
      position_(problem.size()),
      scores_(problem.size()),
      consulted_(problem.size()),
      consults_(problem.size() * problem.size()),
      mover_consults_(problem.size()) {}

double OrderSearch::score() const { return std::accumulate(scores_.begin(), scores_.end(), 0.0); }

GainCache::Entry& OrderSearch::root(Node node) {
  if (roots_[node] == nullptr) roots_[node] = &cache_.at(node, required_.parents(node));
  return *roots_[node];
}

// Adds the best of the predecessors until none gains. So the family stays the same as long as every
// variable that `is_predecessor` was asked about keeps its side.
template <class IsPredecessor>
GainCache::Entry& OrderSearch::grow(Node node, const IsPredecessor& is_predecessor) {
  GainCache::Entry* entry = &root(node);
  while (GainCache::Change* best = best_addition(*entry, is_predecessor))
    entry = &cache_.follow(*entry, *best);
  return *entry;
}

// Gains may be estimates, so a step counts only if the score itself rises.
template <class IsPredecessor>
GainCache::Entry& OrderSearch::mend(GainCache::Entry& start, const IsPredecessor& is_predecessor) {
  GainCache::Entry* entry = &start;
  const auto lost = std::ranges::find_if_not(start.parents, is_predecessor);
  if (lost != start.parents.end() && std::all_of(lost + 1, start.parents.end(), is_predecessor)) {
    entry = &cache_.without(start, lost - start.parents.begin());
  } else if (lost != start.parents.end()) {
    std::vector<Node> kept;
    std::ranges::copy_if(start.parents, std::back_inserter(kept), is_predecessor);
    entry = &cache_.at(start.child, kept);
  }
  const auto gains = [&](GainCache::Change& change) {
    if (!is_predecessor(change.parent) || !is_predecessor(change.partner)) return false;
    GainCache::Entry& next = cache_.follow(*entry, change);
    if (next.score <= entry->score + score_tolerance) return false;
    entry = &next;
    return true;
  };
  while (std::ranges::any_of(entry->additions, gains) ||
         std::ranges::any_of(entry->removals, gains)) {
  }
  return *entry;
}

template <class IsPredecessor>
GainCache::Entry& OrderSearch::family(Node node, GainCache::Entry* last,
                                      const IsPredecessor& is_predecessor) {
  if (mends_) {
    GainCache::Entry& mended = mend(last != nullptr ? *last : root(node), is_predecessor);
    if (last == nullptr || mended.parents.size() > most_doubted_parents) return mended;
    // Parents that stand in for a better one, as the parts of a formula do for its result, leave it
    // no gain. A fresh start takes that one first.
    const GainCache::Change* first = best_addition(root(node), is_predecessor);
    if (first == nullptr || contains(mended.parents, first->parent)) return mended;
    GainCache::Entry& fresh = mend(root(node), is_predecessor);
    return fresh.score > mended.score + score_tolerance ? fresh : mended;
  }
  GainCache::Entry* entry = &grow(node, is_predecessor);
  while (!entry->removals.empty()) entry = &cache_.follow(*entry, entry->removals.front());
  return *entry;
}

void OrderSearch::take_parents(const Dag& dag) {
  is_tried_ = is_tried_ || dag.size() > 0;
  for (Node node = 0; node < dag.size() && mends_; ++node)
    families_[node] = &cache_.at(node, union_of(dag.parents(node), required_.parents(node)));
}

void OrderSearch::trim_cache() {
  if (!cache_.takes_much_memory()) return;
  const Dag current = mends_ ? dag() : Dag();
  cache_.forget_all();
  std::ranges::fill(roots_, nullptr);
  take_parents(current);
}

bool OrderSearch::lengthen_shortlists() {
  std::vector<Arc> arcs;
  for (const Node node : order_) {
    const auto is_predecessor = [&](Node other) { return position_[other] < position_[node]; };
    std::ranges::copy(cache_.passed_over(grow(node, is_predecessor)), std::back_inserter(arcs));
  }
  bool is_news = false;
  for (const Arc arc : arcs) {
    if (!cache_.always_try(arc)) continue;
    roots_[arc.to] = nullptr;
    is_news = true;
  }
  return is_news;
}

void OrderSearch::review() {
  while (!mends_ && lengthen_shortlists()) improve(std::vector<Node>(order_), Reach::near);
}

const GainCache::Entry& OrderSearch::family_at(Node node, std::size_t position) {
  return family(node, families_[node], [&](Node other) { return position_[other] < position; });
}

Dag OrderSearch::dag() {
  std::vector<Arc> arcs;
  for (const Node node : order_) {
    for (const Node parent : family_at(node, position_[node]).parents)
      arcs.push_back({parent, node});
  }
  return Dag(order_.size(), arcs);
}

void OrderSearch::improve(const std::vector<Node>& order, Reach reach) {
  order_.clear();
  rescored_.clear();
  std::vector<bool> is_placed(order.size());
  for (const Node node : order) place_after_parents(node, is_placed);
  rescore(0, order_.size());
  // An order that the search was given as a good one may stay, but any other needs a whole pass.
  for (double before = score();; before = score(), is_tried_ = true) {
    for (const Node node : std::vector<Node>(order_)) {
      if (is_tried_ && is_out_of_budget()) return;
      if (mends_ && moves_ % moves_between_checks == 0) trim_cache();
      move_to_best_position(node, reach);
    }
    if (score() <= before + score_tolerance) return;
  }
}

void OrderSearch::place_after_parents(Node node, std::vector<bool>& is_placed) {
  if (is_placed[node]) return;
  is_placed[node] = true;
  for (const Node parent : required_.parents(node)) place_after_parents(parent, is_placed);
  order_.push_back(node);
}

void OrderSearch::rescore(std::size_t begin, std::size_t end) {
  for (std::size_t i = begin; i < end; ++i) position_[order_[i]] = i;
  for (std::size_t i = begin; i < end; ++i) rescore(order_[i]);
}

void OrderSearch::rescore(Node node) {
  for (const Node other : consulted_[node]) consults(node, other) = 0;
  consulted_[node].clear();
  const auto is_predecessor = [&](Node other) {
    if (std::exchange(consults(node, other), 1) == 0) consulted_[node].push_back(other);
    return position_[other] < position_[node];
  };
  families_[node] = &family(node, families_[node], is_predecessor);
  scores_[node] = families_[node]->score;
  rescored_.push_back(node);
}

// What `other` gains when `mover` passes it.
double OrderSearch::gain_of_passing(Node mover, Node other) {
  if (consults(other, mover) == 0) return 0;
  const std::size_t place = position_[other];
  const auto is_predecessor = [&](Node node) {
    return (position_[node] < place) != (node == mover);
  };
  return family(other, families_[other], is_predecessor).score - scores_[other];
}

void OrderSearch::try_positions(Node mover, std::ptrdiff_t step, Reach reach, Move& best) {
  double own_score = scores_[mover];
  GainCache::Entry* own = families_[mover];
  double others_gain = 0;
  ++walk_;
  for (const Node other : consulted_[mover]) mover_consults_[other] = walk_;
  // Going below 0 wraps round, and so ends the loop too.
  for (std::size_t to = position_[mover] + step; to < order_.size(); to += step) {
    const Node passed = order_[to];
    const bool changes_mover = mover_consults_[passed] == walk_;
    if (has_required_arcs_ && required_.adjacent(mover, passed)) return;
    if (!changes_mover && consults(passed, mover) == 0) continue;
    others_gain += gain_of_passing(mover, passed);
    if (changes_mover) {
      ++walk_;
      const auto is_predecessor = [&, end = step > 0 ? to + 1 : to](Node other) {
        mover_consults_[other] = walk_;
        return position_[other] < end;
      };
      own = &family(mover, own, is_predecessor);
      own_score = own->score;
    }
    const double gain = others_gain + own_score - scores_[mover];
    if (gain > best.gain + score_tolerance) best = {to, gain, own};
    if (reach == Reach::near && gain < -most_near_loss) return;
  }
}

void OrderSearch::move_to_best_position(Node node, Reach reach) {
  if (moves_++ % moves_between_checks == 0) {
    throw_if_stopped(problem_.should_stop);
    // A turn that may be taken back still points to the families that it had.
    if (!mends_) trim_cache();
  }
  const std::size_t from = position_[node];
  Move best{from};
  try_positions(node, -1, reach, best);
  try_positions(node, 1, reach, best);
  if (best.to == from) return;

  families_[node] = best.family;
  order_.erase(order_.begin() + from);
  order_.insert(order_.begin() + best.to, node);
  const auto [low, high] = std::minmax(from, best.to);
  for (std::size_t i = low; i <= high; ++i) position_[order_[i]] = i;
  for (std::size_t i = low; i <= high; ++i) {
    if (order_[i] == node || consults(order_[i], node) != 0) rescore(order_[i]);
  }
}

// Of the variables from the arc's tail to its head, those that come first once it is turned: the
// head and its ancestors (the tuck of Lam, Andrews and Ramsey, 2022), or all but the tail and its
// descendants.
std::vector<bool> OrderSearch::going_ahead(Arc arc, bool head_moves) {
  const std::size_t low = position_[arc.from];
  const std::size_t high = position_[arc.to];
  std::vector<bool> is_ahead(order_.size(), !head_moves);
  is_ahead[arc.to] = true;
  is_ahead[arc.from] = false;
  for (std::size_t i = high; head_moves && i > low; --i) {
    if (!is_ahead[order_[i]]) continue;
    for (const Node parent : family_at(order_[i], i).parents) is_ahead[parent] = parent != arc.from;
  }
  for (std::size_t i = low + 1; !head_moves && i < high; ++i) {
    is_ahead[order_[i]] = std::ranges::all_of(
        family_at(order_[i], i).parents, [&](Node parent) -> bool { return is_ahead[parent]; });
  }
  return is_ahead;
}

// The variables that score otherwise now, and their parents.
std::vector<Node> OrderSearch::families_changed_from(const std::vector<double>& scores) {
  std::vector<Node> nodes;
  for (Node node = 0; node < order_.size(); ++node) {
    if (scores_[node] == scores[node]) continue;
    nodes = union_of(nodes, with_node(family_at(node, position_[node]).parents, node));
  }
  return nodes;
}

bool OrderSearch::is_cheap_to_turn(Arc arc) {
  // Two ordinary families. Where most are larger, a turn of all arcs takes ten times a plain pass.
  constexpr std::size_t most_parents_of_both = 6;
  return family_at(arc.from, position_[arc.from]).parents.size() +
             family_at(arc.to, position_[arc.to]).parents.size() <=
         most_parents_of_both;
}

void OrderSearch::try_turning(Arc arc, RandomStream& random) {
  if (is_out_of_budget()) return;
  if (mends_) trim_cache();
  if (position_[arc.from] > position_[arc.to]) arc = arc.reversed();
  const std::size_t begin = position_[arc.from];
  const std::size_t end = position_[arc.to] + 1;
  const std::vector<bool> is_ahead = going_ahead(arc, random.below(2) == 0);
  const auto would_turn = [&](Arc other) {
    return position_[other.from] >= begin && position_[other.to] < end && is_ahead[other.to] &&
           !is_ahead[other.from];
  };
  if (std::ranges::any_of(problem_.rules.constraints().required_arcs(), would_turn)) return;

  auto saved = std::tuple(order_, position_, families_);
  rescored_.clear();
  const double before = score();
  std::vector<double> seen = scores_;
  std::stable_partition(order_.begin() + begin, order_.begin() + end,
                        [&](Node node) -> bool { return is_ahead[node]; });
  rescore(begin, end);
  double start = 0;
  do {
    std::vector<Node> open = families_changed_from(std::exchange(seen, scores_));
    random.shuffle(open);
    // The arc's ends come last, since they would just move back.
    std::stable_partition(open.begin(), open.end(),
                          [&](Node node) { return node != arc.from && node != arc.to; });
    start = score();
    for (const Node node : open) move_to_best_position(node, Reach::near);
  } while (score() > start + score_tolerance && std::abs(score() - before) > score_tolerance);
  // An order that scores the same is kept, since it has other neighbours.
  if (score() >= before - score_tolerance) return;
  std::tie(order_, position_, families_) = std::move(saved);
  for (const Node node : std::exchange(rescored_, {})) rescore(node);
}

void improve_from(const Dag& start, Reach reach, OrderSearch& search, std::size_t size) {
  search.take_parents(start);
  std::vector<Node> order = start.topological_order();
  order.resize(size);
  if (start.size() == 0) std::iota(order.begin(), order.end(), 0);
  search.improve(order, reach);
}

Dag quick_network(const Problem& problem, const Dag& start) {
  OrderSearch search(problem, Candidates::all_again);
  improve_from(start, Reach::near, search, problem.size());
  // One round of turns leaves the poor optima, whose extra edges would hide what is looked for.
  RandomStream random(problem.seed, 2, Purpose::learner);
  for (const Arc arc : search.dag().arcs()) {
    if (search.is_cheap_to_turn(arc)) search.try_turning(arc, random);
  }
  return search.dag();
}

}  // namespace dagboot
