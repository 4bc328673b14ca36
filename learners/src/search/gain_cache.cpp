#include "search/gain_cache.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>
#include <utility>

namespace dagboot {
namespace {

// One more parent can raise a gain by this much through chance alone. `review` finds the rest.
constexpr double least_shortlisted_gain = -2;

std::vector<GainCache::Change> gainful_changes(NodeSpan nodes, const std::vector<double>& gains,
                                               const std::vector<FamilyGains::Pair>& pairs = {}) {
  std::vector<GainCache::Change> changes;
  changes.reserve(std::ranges::count_if(gains, [](double gain) { return gain > score_tolerance; }));
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    if (gains[i] > score_tolerance) changes.push_back({nodes[i], nodes[i], gains[i]});
  }
  for (const FamilyGains::Pair& pair : pairs) {
    if (pair.gain > score_tolerance) changes.push_back({pair.first, pair.second, pair.gain});
  }
  std::ranges::sort(changes, [](const auto& one, const auto& other) {
    if (one.gain != other.gain) return one.gain > other.gain;
    return std::tie(one.parent, one.partner) < std::tie(other.parent, other.partner);
  });
  return changes;
}

}  // namespace

GainCache::GainCache(const Problem& problem, Candidates candidates, Gains gains)
    : problem_(problem),
      candidates_(candidates),
      gains_(gains),
      children_(problem.size()),
      always_tried_(problem.size()) {}

std::size_t GainCache::HashOfParents::operator()(const std::vector<Node>& parents) const noexcept {
  constexpr std::uint64_t golden_ratio = 0x9E3779B97F4A7C15;
  std::uint64_t hash = 0;
  for (const Node parent : parents) hash = (hash + parent + 1) * golden_ratio;
  return hash;
}

GainCache::Entry* GainCache::find(Node child, const std::vector<Node>& parents) {
  const auto found = children_[child].entries.find(parents);
  return found == children_[child].entries.end() ? nullptr : &found->second;
}

FamilyGains GainCache::gains(Node child, NodeSpan parents, NodeSpan candidates) {
  throw_if_stopped(problem_.should_stop);
  std::unique_ptr<FamilyScorer>& scorer = children_[child].scorer;
  if (!scorer) {
    scorer = gains_ == Gains::exact ? problem_.score->family_scorer(child)
                                    : problem_.score->estimating_scorer(child);
  }
  problem_.scores_computed.add(candidates.size() + parents.size() + 1);
  // Small families are few, and free: a half of a sparse table that stopped early would miss edges
  // that its rows show.
  constexpr std::size_t most_free_parents = 3;
  if (problem_.budget != nullptr && candidates_ == Candidates::all_again &&
      parents.size() > most_free_parents) {
    // As measured on dense tables of 20 to 100 variables.
    constexpr std::size_t fixed_parents = 3;
    constexpr std::size_t fixed_candidates = 40;
    constexpr std::size_t times_for_curves = 8;
    problem_.budget->spend(static_cast<double>(
        (parents.size() + fixed_parents) * (candidates.size() + fixed_candidates) *
        (problem_.score->is_costly() ? times_for_curves : 1)));
  }
  return scorer->gains(parents, candidates);
}

// Makes the entry unless it exists, and sets its additions.
GainCache::Entry& GainCache::store(Node child, const std::vector<Node>& parents,
                                   NodeSpan candidates) {
  FamilyGains family = gains(child, parents, candidates);
  if (parents.size() + 2 > problem_.rules.parent_limit(child)) family.pairs.clear();
  OfChild& own = children_[child];
  const auto [place, is_new] = own.entries.try_emplace(parents);
  Entry& entry = place->second;
  if (is_new) {
    entry = {child, parents, family.score, {}, gainful_changes(parents, family.removals)};
    std::erase_if(entry.removals, [&](const Change& change) {
      return problem_.rules.constraints().is_required(change.parent, child);
    });
  }
  entry.additions = gainful_changes(candidates, family.additions, family.pairs);
  for (std::size_t i = 0; i < candidates.size() && candidates_ == Candidates::shortlisted; ++i) {
    if (family.additions[i] > least_shortlisted_gain) entry.shortlist.push_back(candidates[i]);
  }
  for (const FamilyGains::Pair& pair : family.pairs) {
    if (candidates_ == Candidates::shortlisted && pair.gain > least_shortlisted_gain)
      entry.shortlist = union_of(entry.shortlist, std::array{pair.first, pair.second});
  }
  own.bytes += 2 * (sizeof(Entry) + parents.size() * sizeof(Node)) +
               entry.additions.capacity() * sizeof(Change) +
               entry.shortlist.capacity() * sizeof(Node);
  return entry;
}

GainCache::Entry& GainCache::at(Node child, const std::vector<Node>& parents) {
  if (Entry* known = find(child, parents); known != nullptr && known->has_additions) return *known;
  Entry& entry = store(child, parents, problem_.rules.candidates(child, parents));
  entry.has_additions = entry.is_complete = true;
  return entry;
}

GainCache::Entry& GainCache::find_next(const Entry& entry, Change& change) {
  const Node child = entry.child;
  const bool removes = contains(entry.parents, change.parent);
  std::vector<Node> parents = (removes ? without_node : with_node)(entry.parents, change.parent);
  if (change.partner != change.parent) insert_sorted(parents, change.partner);
  if (candidates_ == Candidates::all_again || (candidates_ == Candidates::all && !removes))
    return *(change.next = &at(child, parents));
  Entry* next = find(child, parents);
  if (removes) {
    if (next == nullptr) next = &store(child, parents, {});
  } else if (next == nullptr || !next->has_additions) {
    std::vector<Node> candidates;
    if (parents.size() < problem_.rules.parent_limit(child)) {
      candidates = union_of(entry.shortlist, always_tried_[child]);
      std::erase_if(candidates, [&](Node node) { return contains(parents, node); });
    }
    next = &store(child, parents, candidates);
    next->has_additions = true;
  }
  change.next = next;
  return *next;
}

GainCache::Entry& GainCache::without(Entry& entry, std::size_t place) {
  entry.smaller.resize(entry.parents.size());
  Entry*& next = entry.smaller[place];
  if (next == nullptr) next = &at(entry.child, without_node(entry.parents, entry.parents[place]));
  return *next;
}

// Which member of the family is really the child is not known yet, so all are tried with the find.
std::vector<Arc> GainCache::passed_over(Entry& entry) {
  if (std::exchange(entry.is_complete, true)) return {};
  std::vector<Node> others = problem_.rules.candidates(entry.child, entry.parents);
  std::erase_if(others, [&](Node node) { return contains(entry.shortlist, node); });
  std::vector<Arc> arcs;
  for (const Change& found :
       gainful_changes(others, gains(entry.child, entry.parents, others).additions)) {
    for (const Node member : with_node(entry.parents, entry.child))
      arcs.insert(arcs.end(), {{found.parent, member}, {member, found.parent}});
  }
  return arcs;
}

bool GainCache::always_try(Arc arc) {
  std::vector<Node>& tried = always_tried_[arc.to];
  if (contains(tried, arc.from) || !contains(problem_.rules.candidates(arc.to, {}), arc.from))
    return false;
  insert_sorted(tried, arc.from);
  children_[arc.to] = {};
  return true;
}

bool GainCache::takes_much_memory() const {
  std::size_t bytes = 0;
  for (const OfChild& own : children_) bytes += own.bytes;
  return bytes > most_bytes;
}

}  // namespace dagboot
