#include "search/searched_dag.hpp"

#include <algorithm>
#include <bit>
#include <set>
#include <utility>

#include <boost/container/small_vector.hpp>

#include "graph/node_set.hpp"

namespace dagboot {

SearchedDag::SearchedDag(std::size_t size)
    : words_((size + 63) / 64), parents_(size), children_(size), descendants_(size * words_) {
  for (Node node = 0; node < size; ++node) descendants(node)[node / 64] = 1ULL << (node % 64);
}

Dag SearchedDag::dag() const {
  std::vector<Arc> arcs;
  for (Node tail = 0; tail < children_.size(); ++tail) {
    for (const Node head : children_[tail]) arcs.push_back({tail, head});
  }
  return Dag(children_.size(), arcs);
}

bool SearchedDag::can_reverse(Arc arc) const {
  return std::ranges::none_of(
      parents_[arc.to], [&](Node other) { return other != arc.from && reaches(arc.from, other); });
}

void SearchedDag::add(Arc arc) {
  insert_sorted(parents_[arc.to], arc.from);
  insert_sorted(children_[arc.from], arc.to);
  boost::container::small_vector<Node, 32> open{arc.from};
  while (!open.empty()) {
    const Node node = open.back();
    open.pop_back();
    if (reaches(node, arc.to)) continue;
    for (std::size_t word = 0; word < words_; ++word) {
      descendants(node)[word] |= descendants(arc.to)[word];
    }
    open.insert(open.end(), parents_[node].begin(), parents_[node].end());
  }
}

std::vector<Node> SearchedDag::remove(Arc arc) {
  std::erase(parents_[arc.to], arc.from);
  std::erase(children_[arc.from], arc.to);
  std::vector<Node> changed;
  // A child had fewer descendants than its parent, so this order settles it first.
  std::set<std::pair<std::size_t, Node>> open{{0, arc.from}};
  while (!open.empty()) {
    const Node node = open.extract(open.begin()).value().second;
    if (!recompute_descendants(node)) continue;
    changed.push_back(node);
    for (const Node parent : parents_[node]) open.emplace(count_descendants(parent), parent);
  }
  return changed;
}

std::size_t SearchedDag::count_descendants(Node node) {
  std::size_t count = 0;
  for (std::size_t word = 0; word < words_; ++word) count += std::popcount(descendants(node)[word]);
  return count;
}

bool SearchedDag::recompute_descendants(Node node) {
  std::vector<std::uint64_t> reached(words_);
  reached[node / 64] = 1ULL << (node % 64);
  for (const Node child : children_[node]) {
    for (std::size_t word = 0; word < words_; ++word) reached[word] |= descendants(child)[word];
  }
  if (std::equal(reached.begin(), reached.end(), descendants(node))) return false;
  std::ranges::copy(reached, descendants(node));
  return true;
}

}  // namespace dagboot
