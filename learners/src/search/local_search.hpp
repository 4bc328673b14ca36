#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "kernels/kernels.hpp"
#include "search/problem.hpp"
#include "search/searched_dag.hpp"

namespace dagboot {

struct Move {
  /// In the order that breaks ties.
  enum class Kind : std::uint8_t { add, remove, reverse };

  Kind kind;
  Arc arc;
  double gain = 0;
};

/// A walk over DAGs, an arc at a time, that starts from the required arcs. It knows what every move
/// would gain, and rescores only the variables whose parents change.
class LocalSearch {
 public:
  /// Given the hash of the graph that a move leads to.
  using IsBarred = std::function<bool(std::uint64_t)>;

  /// A search that will only climb need not know the moves that lose, and takes some for illegal.
  enum class Moves { all, uphill };

  explicit LocalSearch(const Problem& problem, Moves moves = Moves::all);

  const SearchedDag& graph() const { return graph_; }
  double score() const;
  std::uint64_t hash() const { return hash_; }

  /// The legal move that gains most, if that is more than `least_gain`. Ties go to the first by
  /// kind, tail and head.
  std::optional<Move> best_move(double least_gain, const IsBarred& is_barred);
  bool is_legal(const Move& move) const;
  void apply(const Move& move);
  void jump_to(const Dag& dag);

  /// Applies the best move until none gains.
  void climb();

 private:
  class Shortlist;

  double& gain(Arc arc) { return gains_[arc.to * problem_.size() + arc.from]; }
  double gain(Arc arc) const { return gains_[arc.to * problem_.size() + arc.from]; }
  double& toggle_bound(Node head) { return bounds_[head]; }
  double& reversal_bound(Node tail) { return bounds_[problem_.size() + tail]; }

  void add_arc(Arc arc);
  void remove_arc(Arc arc);
  void rescore(NodeSpan heads);
  void gains(Node head);
  double offer_toggles(Node head, Shortlist& shortlist) const;
  double offer_reversals(Node tail, Shortlist& shortlist) const;

  const Problem& problem_;
  Moves moves_;
  const Kernels& kernels_ = chosen_kernels();
  SearchedDag graph_;
  std::uint64_t hash_ = 0;
  std::vector<std::unique_ptr<FamilyScorer>> scorers_;
  std::vector<double> scores_;
  /// By head, those of the arcs that are worth adding or removing, the one that gains most first.
  std::vector<std::vector<Node>> tails_;
  /// Of adding an arc, or of removing it if it is there; −∞ where the rules bar that.
  std::vector<double> gains_;
  /// No legal addition or removal of an arc into a node, and then no reversal of an arc out of one,
  /// gains more. New arcs only make moves illegal, so most bounds outlast a move.
  std::vector<double> bounds_;
  /// The bounds that the current look for a move has set aside, with their new values.
  std::vector<std::pair<double*, double>> tightened_;
};

}  // namespace dagboot
