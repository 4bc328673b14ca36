#include "search/gain_cache.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace dagboot {
namespace {

std::vector<GainCache::Change> gainful_changes(NodeSpan nodes, const std::vector<double>& gains) {
  std::vector<GainCache::Change> changes;
  changes.reserve(std::ranges::count_if(gains, [](double gain) { return gain > score_tolerance; }));
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    if (gains[i] > score_tolerance) changes.push_back({nodes[i], gains[i]});
  }
  std::ranges::sort(changes, {},
                    [](const auto& change) { return std::pair(-change.gain, change.parent); });
  return changes;
}

}  // namespace

GainCache::GainCache(const Problem& problem) : problem_(problem), children_(problem.size()) {}

GainCache::Entry& GainCache::at(Node child, const std::vector<Node>& parents, bool with_additions) {
  OfChild& own = children_[child];
  const auto found = own.entries.lower_bound(parents);
  const bool is_known = found != own.entries.end() && found->first == parents;
  if (is_known && (found->second.has_additions || !with_additions)) return found->second;

  throw_if_stopped(problem_.should_stop);
  if (!own.scorer) own.scorer = problem_.score->family_scorer(child);
  const std::vector<Node> candidates =
      with_additions ? problem_.rules.candidates(child, parents) : std::vector<Node>();
  const FamilyGains family = own.scorer->gains(parents, candidates);
  problem_.scores_computed.add(candidates.size() + parents.size() + 1);

  Entry& entry = is_known ? found->second
                          : own.entries
                                .emplace_hint(found, parents,
                                              Entry{child,
                                                    parents,
                                                    family.score,
                                                    {},
                                                    gainful_changes(parents, family.removals)})
                                ->second;
  std::erase_if(entry.removals, [&](const Change& change) {
    return problem_.rules.constraints().is_required(change.parent, child);
  });
  entry.additions = gainful_changes(candidates, family.additions);
  entry.has_additions = with_additions;
  own.bytes += 2 * (sizeof(Entry) + parents.size() * sizeof(Node)) +
               entry.additions.capacity() * sizeof(Change);
  return entry;
}

GainCache::Entry& GainCache::find_next(const Entry& entry, Change& change) {
  const bool removes = contains(entry.parents, change.parent);
  change.next = &at(entry.child, (removes ? without_node : with_node)(entry.parents, change.parent),
                    !removes);
  return *change.next;
}

bool GainCache::trim() {
  std::size_t bytes = 0;
  for (const OfChild& own : children_) bytes += own.bytes;
  if (bytes <= most_bytes) return false;
  children_ = std::vector<OfChild>(problem_.size());
  return true;
}

}  // namespace dagboot
