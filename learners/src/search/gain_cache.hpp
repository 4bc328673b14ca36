#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <memory_resource>
#include <span>
#include <unordered_map>
#include <vector>

#include "kernels/kernels.hpp"
#include "search/problem.hpp"

namespace dagboot {

/// Which variables are tried as one more parent.
enum class Candidates {
  all,
  /// The same, also once a parent has been removed.
  all_again,
  /// Those that nearly gained before the latest parent came, and any that are always tried.
  /// A variable that the parents so far have explained away seldom matters again.
  shortlisted
};

/// The gains of families, for searches that come back to the same parents many times.
class GainCache {
 public:
  static constexpr std::size_t most_bytes = std::size_t{256} << 20U;

  struct Entry;

  struct Change {
    Node parent;
    /// A second parent that comes with it, or else the same.
    Node partner;
    double gain;
    /// What it leads to, once it has been followed.
    Entry* next = nullptr;
  };

  /// Its lists are the cache's.
  struct Entry {
    Node child;
    NodeSpan parents;
    double score;
    /// The changes that the rules allow and that gain, best first.
    std::span<Change> additions;
    std::span<Change> removals;
    /// The candidates for the families that grow from this one, ascending.
    NodeSpan shortlist = {};
    /// By parent, what `without` has led to; empty before its first call.
    std::span<Entry*> smaller = {};
    /// False while it has only been reached by a removal, after which nothing is added.
    bool has_additions = false;
    /// Whether no candidate that gains can have been passed over.
    bool is_complete = false;
  };

  enum class Gains { exact, estimated };

  explicit GainCache(const Problem& problem, Candidates candidates = Candidates::all,
                     Gains gains = Gains::exact);

  /// The parents must be ascending.
  Entry& at(Node child, NodeSpan parents);
  Entry& follow(const Entry& entry, Change& change) {
    return change.next != nullptr ? *change.next : find_next(entry, change);
  }

  /// The same as `at`, for the entry's parents but the one at that place.
  Entry& without(Entry& entry, std::size_t place);

  /// Arcs worth trying for the sake of candidates that gain here and were not on the shortlist.
  std::vector<Arc> passed_over(Entry& entry);
  /// Puts the tail on all shortlists of the head. If that is news, it forgets the head's entries
  /// and returns true.
  bool always_try(Arc arc);

  bool takes_much_memory() const;
  void forget_all() { children_ = decltype(children_)(problem_.size()); }

 private:
  struct HashOfParents {
    std::size_t operator()(NodeSpan parents) const noexcept;
  };

  struct SameParents {
    bool operator()(NodeSpan one, NodeSpan other) const { return std::ranges::equal(one, other); }
  };

  /// Entries are small, many, and forgotten all at once, so they share an arena.
  struct OfChild {
    template <class Item>
    std::span<Item> allocate(std::size_t size);
    NodeSpan keep(NodeSpan nodes);

    std::unique_ptr<FamilyScorer> scorer;
    std::pmr::monotonic_buffer_resource arena;
    std::pmr::unordered_map<NodeSpan, Entry, HashOfParents, SameParents> entries{&arena};
    std::size_t bytes = 0;
  };

  OfChild& of_child(Node child);
  /// Valid until the next call.
  NodeSpan changed_parents(const Entry& entry, Node parent, Node partner);
  Entry& find_next(const Entry& entry, Change& change);
  Entry* find(Node child, NodeSpan parents);
  /// It may drop candidates that are of no use.
  FamilyGains gains(Node child, NodeSpan parents, std::vector<Node>& candidates);
  std::span<Change> gainful_changes(OfChild& own, NodeSpan nodes, std::span<const double> gains,
                                    std::span<const FamilyGains::Pair> pairs = {});
  Entry& store(Entry* entry, Node child, NodeSpan parents, std::vector<Node> candidates);

  const Problem& problem_;
  const Kernels& kernels_ = chosen_kernels();
  Candidates candidates_;
  Gains gains_;
  /// Null before the first look-up.
  std::vector<std::unique_ptr<OfChild>> children_;
  /// By child, ascending.
  std::vector<std::vector<Node>> always_tried_;
  /// Room to work in.
  std::vector<Node> changed_parents_;
  std::vector<Change> unsorted_;
};

}  // namespace dagboot
