#include "search/gain_cache.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <utility>

namespace dagboot {
namespace {

// One more parent can raise a gain by this much through chance alone. `review` finds the rest.
constexpr double least_shortlisted_gain = -2;

// Best first, and ties in their order. Counting those ahead of each has no branch to mispredict.
void sort_by_gain(std::span<const GainCache::Change> changes, std::span<GainCache::Change> sorted,
                  const Kernels& kernels) {
  constexpr std::size_t most_counted = 128;
  if (changes.size() > most_counted) {
    std::ranges::copy(changes, sorted.begin());
    std::ranges::stable_sort(sorted, std::greater(), &GainCache::Change::gain);
    return;
  }
  std::array<double, most_counted> gains;
  std::array<std::int64_t, most_counted> places;
  for (std::size_t i = 0; i < changes.size(); ++i) gains[i] = changes[i].gain;
  kernels.place_descending({gains.data(), changes.size()}, places.data());
  for (std::size_t i = 0; i < changes.size(); ++i) sorted[places[i]] = changes[i];
}

}  // namespace

GainCache::GainCache(const Problem& problem, Candidates candidates, Gains gains)
    : problem_(problem),
      candidates_(candidates),
      gains_(gains),
      children_(problem.size()),
      always_tried_(problem.size()) {}

std::size_t GainCache::HashOfParents::operator()(NodeSpan parents) const noexcept {
  constexpr std::uint64_t golden_ratio = 0x9E3779B97F4A7C15;
  std::uint64_t hash = 0;
  for (const Node parent : parents) hash = (hash + parent + 1) * golden_ratio;
  return hash;
}

template <class Item>
std::span<Item> GainCache::OfChild::allocate(std::size_t size) {
  if (size == 0) return {};
  Item* items = std::pmr::polymorphic_allocator<Item>(&arena).allocate(size);
  std::uninitialized_value_construct_n(items, size);
  const std::span<Item> all(items, size);
  bytes += all.size_bytes();
  return all;
}

NodeSpan GainCache::OfChild::keep(NodeSpan nodes) {
  const std::span<Node> kept = allocate<Node>(nodes.size());
  std::ranges::copy(nodes, kept.begin());
  return kept;
}

GainCache::OfChild& GainCache::of_child(Node child) {
  std::unique_ptr<OfChild>& own = children_[child];
  if (own) return *own;
  own = std::make_unique<OfChild>();
  own->scorer = gains_ == Gains::exact ? problem_.score->family_scorer(child)
                                       : problem_.score->estimating_scorer(child);
  return *own;
}

GainCache::Entry* GainCache::find(Node child, NodeSpan parents) {
  auto& entries = of_child(child).entries;
  const auto found = entries.find(parents);
  return found == entries.end() ? nullptr : &found->second;
}

std::span<GainCache::Change> GainCache::gainful_changes(OfChild& own, NodeSpan nodes,
                                                        std::span<const double> gains,
                                                        std::span<const FamilyGains::Pair> pairs) {
  unsorted_.resize(std::max(unsorted_.size(), nodes.size() + pairs.size()));
  std::size_t found = 0;
  const auto offer = [&](Node parent, Node partner, double gain) {
    unsorted_[found] = {parent, partner, gain};
    found += static_cast<std::size_t>(gain > score_tolerance);
  };
  for (std::size_t i = 0; i < nodes.size(); ++i) offer(nodes[i], nodes[i], gains[i]);
  for (const FamilyGains::Pair& pair : pairs) offer(pair.first, pair.second, pair.gain);
  const std::span<Change> changes = own.allocate<Change>(found);
  sort_by_gain(std::span(unsorted_).first(found), changes, kernels_);
  return changes;
}

FamilyGains GainCache::gains(Node child, NodeSpan parents, std::vector<Node>& candidates) {
  throw_if_stopped(problem_.should_stop);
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
  return of_child(child).scorer->narrowed_gains(
      parents, candidates, candidates_ == Candidates::shortlisted ? least_shortlisted_gain : 0);
}

// Makes the entry if it is null, and sets its additions.
GainCache::Entry& GainCache::store(Entry* entry, Node child, NodeSpan parents,
                                   std::vector<Node> candidates) {
  FamilyGains family = gains(child, parents, candidates);
  if (parents.size() + 2 > problem_.rules.parent_limit(child)) family.pairs.clear();
  OfChild& own = of_child(child);
  if (entry == nullptr) {
    for (std::size_t i = 0; i < parents.size(); ++i) {
      if (problem_.rules.constraints().is_required(parents[i], child)) family.removals[i] = 0;
    }
    const Entry fresh{
        child, own.keep(parents), family.score, {}, gainful_changes(own, parents, family.removals)};
    entry = &own.entries.emplace(fresh.parents, fresh).first->second;
    own.bytes += 2 * sizeof(Entry);
  }
  entry->additions = gainful_changes(own, candidates, family.additions, family.pairs);
  if (candidates_ != Candidates::shortlisted) return *entry;
  auto gain = family.additions.begin();
  keep_if(candidates, [&](Node) { return *gain++ > least_shortlisted_gain; });
  for (const FamilyGains::Pair& pair : family.pairs) {
    if (pair.gain > least_shortlisted_gain)
      candidates = union_of(candidates, std::array{pair.first, pair.second});
  }
  entry->shortlist = own.keep(candidates);
  return *entry;
}

GainCache::Entry& GainCache::at(Node child, NodeSpan parents) {
  Entry* known = find(child, parents);
  if (known != nullptr && known->has_additions) return *known;
  Entry& entry = store(known, child, parents, problem_.rules.candidates(child, parents));
  entry.has_additions = entry.is_complete = true;
  return entry;
}

NodeSpan GainCache::changed_parents(const Entry& entry, Node parent, Node partner) {
  changed_parents_.assign(entry.parents.begin(), entry.parents.end());
  if (std::erase(changed_parents_, parent) == 0) insert_sorted(changed_parents_, parent);
  if (partner != parent) insert_sorted(changed_parents_, partner);
  return changed_parents_;
}

GainCache::Entry& GainCache::find_next(const Entry& entry, Change& change) {
  const Node child = entry.child;
  const bool removes = contains(entry.parents, change.parent);
  const NodeSpan parents = changed_parents(entry, change.parent, change.partner);
  if (candidates_ == Candidates::all_again || (candidates_ == Candidates::all && !removes))
    return *(change.next = &at(child, parents));
  Entry* next = find(child, parents);
  if (removes) {
    if (next == nullptr) next = &store(next, child, parents, {});
  } else if (next == nullptr || !next->has_additions) {
    std::vector<Node> candidates;
    if (parents.size() < problem_.rules.parent_limit(child)) {
      candidates = union_of(entry.shortlist, always_tried_[child]);
      std::erase_if(candidates, [&](Node node) { return contains(parents, node); });
    }
    next = &store(next, child, parents, std::move(candidates));
    next->has_additions = true;
  }
  change.next = next;
  return *next;
}

GainCache::Entry& GainCache::without(Entry& entry, std::size_t place) {
  if (entry.smaller.empty())
    entry.smaller = of_child(entry.child).allocate<Entry*>(entry.parents.size());
  Entry*& next = entry.smaller[place];
  if (next == nullptr)
    next = &at(entry.child, changed_parents(entry, entry.parents[place], entry.parents[place]));
  return *next;
}

// Which member of the family is really the child is not known yet, so all are tried with the find.
std::vector<Arc> GainCache::passed_over(Entry& entry) {
  if (std::exchange(entry.is_complete, true)) return {};
  std::vector<Node> others = problem_.rules.candidates(entry.child, entry.parents);
  std::erase_if(others, [&](Node node) { return contains(entry.shortlist, node); });
  std::vector<Arc> arcs;
  const FamilyGains family = gains(entry.child, entry.parents, others);
  for (const Change& found : gainful_changes(of_child(entry.child), others, family.additions)) {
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
  children_[arc.to].reset();
  return true;
}

bool GainCache::takes_much_memory() const {
  std::size_t bytes = 0;
  for (const std::unique_ptr<OfChild>& own : children_) bytes += own ? own->bytes : 0;
  return bytes > most_bytes;
}

}  // namespace dagboot
