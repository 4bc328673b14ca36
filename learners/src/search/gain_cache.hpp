#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <vector>

#include "search/problem.hpp"

namespace dagboot {

/// The gains of families, for searches that come back to the same parents many times.
class GainCache {
 public:
  static constexpr std::size_t most_bytes = std::size_t{256} << 20U;

  struct Entry;

  struct Change {
    Node parent;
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
  };

  explicit GainCache(const Problem& problem);

  /// The parents must be ascending. Different children may be looked up at the same time.
  Entry& at(Node child, const std::vector<Node>& parents, bool with_additions = true);
  Entry& follow(const Entry& entry, Change& change) {
    return change.next != nullptr ? *change.next : find_next(entry, change);
  }

  /// Forgets all entries if they have come to take much memory, and returns whether it did.
  bool trim();

 private:
  struct OfChild {
    std::unique_ptr<FamilyScorer> scorer;
    std::map<std::vector<Node>, Entry> entries;
    std::size_t bytes = 0;
  };

  Entry& find_next(const Entry& entry, Change& change);

  const Problem& problem_;
  std::vector<OfChild> children_;
};

}  // namespace dagboot
