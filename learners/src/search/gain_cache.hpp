#pragma once

#include <cstddef>
#include <memory>
#include <unordered_map>
#include <vector>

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

  struct Entry {
    Node child;
    std::vector<Node> parents;
    double score;
    /// The changes that the rules allow and that gain, best first.
    std::vector<Change> additions;
    std::vector<Change> removals;
    /// False while it has only been reached by a removal, after which nothing is added.
    bool has_additions = false;
    /// The candidates for the families that grow from this one, ascending.
    std::vector<Node> shortlist = {};
    /// Whether no candidate that gains can have been passed over.
    bool is_complete = false;
    /// By parent, what `without` has led to; empty before its first call.
    std::vector<Entry*> smaller = {};
  };

  enum class Gains { exact, estimated };

  explicit GainCache(const Problem& problem, Candidates candidates = Candidates::all,
                     Gains gains = Gains::exact);

  /// The parents must be ascending. Different children may be looked up at the same time.
  Entry& at(Node child, const std::vector<Node>& parents);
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
  void forget_all() { children_ = std::vector<OfChild>(problem_.size()); }

 private:
  struct HashOfParents {
    std::size_t operator()(const std::vector<Node>& parents) const noexcept;
  };

  struct OfChild {
    std::unique_ptr<FamilyScorer> scorer;
    std::unordered_map<std::vector<Node>, Entry, HashOfParents> entries;
    std::size_t bytes = 0;
  };

  Entry& find_next(const Entry& entry, Change& change);
  Entry* find(Node child, const std::vector<Node>& parents);
  FamilyGains gains(Node child, NodeSpan parents, NodeSpan candidates);
  Entry& store(Node child, const std::vector<Node>& parents, NodeSpan candidates);

  const Problem& problem_;
  Candidates candidates_;
  Gains gains_;
  std::vector<OfChild> children_;
  /// By child, ascending.
  std::vector<std::vector<Node>> always_tried_;
};

}  // namespace dagboot
