#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "dagboot/engine/dag.hpp"
#include "random_stream.hpp"
#include "search/gain_cache.hpp"

namespace dagboot {

/// How far a variable looks for a better position.
enum class Reach {
  all,
  /// Until the score has fallen far. Beyond lie the largest families, and seldom a gain.
  near
};

/// An order of the variables, in which each has the parents that growing and shrinking finds among
/// its predecessors. Required parents are always ahead of their children.
///
/// With `Candidates::all_again`, a family is not grown anew whenever its predecessors change, but
/// mended from the parents that it had (Wienöbst, Henckel and Weichwald, 2025). That scores far
/// fewer families where they are large.
class OrderSearch {
 public:
  OrderSearch(const Problem& problem, Candidates candidates);

  const std::vector<Node>& order() const { return order_; }
  double score() const;
  bool is_out_of_budget() const { return mends_ && problem_.is_out_of_budget(); }
  Dag dag();

  /// Where families are mended, the next `improve` starts from these.
  void take_parents(const Dag& dag);
  /// Takes an order, and moves each variable to its best position until none gains.
  void improve(const std::vector<Node>& order, Reach reach = Reach::all);

  /// Turns an arc round, improves the order near it, and goes back if that ends worse. It finds
  /// gains for which several variables must move at once, as to turn a v-structure.
  void try_turning(Arc arc, RandomStream& random);

  /// Whether the ends have few parents. Turning an arc among many costs the most, and seldom gains.
  bool is_cheap_to_turn(Arc arc);

  /// Improves the order with the parents that the shortlists have passed over, until its families
  /// have none.
  void review();

 private:
  struct Move {
    std::size_t to;
    double gain = 0;
    GainCache::Entry* family = nullptr;
  };

  bool lengthen_shortlists();
  void place_after_parents(Node node, std::vector<bool>& is_placed);
  /// The family of the required parents.
  GainCache::Entry& root(Node node);
  template <class IsPredecessor>
  GainCache::Entry& grow(Node node, const IsPredecessor& is_predecessor);
  template <class IsPredecessor>
  GainCache::Entry& mend(GainCache::Entry& start, const IsPredecessor& is_predecessor);
  /// By mending `last`, or else by growing and shrinking.
  template <class IsPredecessor>
  GainCache::Entry& family(Node node, GainCache::Entry* last, const IsPredecessor& is_predecessor);
  void trim_cache();
  const GainCache::Entry& family_at(Node node, std::size_t position);
  /// After a change of the order within these positions.
  void rescore(std::size_t begin, std::size_t end);
  void rescore(Node node);
  std::uint8_t& consults(Node node, Node other) { return consults_[other * order_.size() + node]; }
  double gain_of_passing(Node mover, Node other);
  /// Lets the mover pass one variable after another, towards the start (step −1) or the end (+1).
  void try_positions(Node mover, std::ptrdiff_t step, Reach reach, Move& best);
  void move_to_best_position(Node node, Reach reach);

  std::vector<bool> going_ahead(Arc arc, bool head_moves);
  std::vector<Node> families_changed_from(const std::vector<double>& scores);

  const Problem& problem_;
  Dag required_;
  bool has_required_arcs_ = !problem_.rules.constraints().required_arcs().empty();
  bool mends_;
  bool is_tried_ = false;
  GainCache cache_;
  std::vector<GainCache::Entry*> roots_;
  /// The current ones, which hold only where families are mended.
  std::vector<GainCache::Entry*> families_;
  std::vector<Node> order_;
  std::vector<std::size_t> position_;
  std::vector<double> scores_;
  /// The variables whose side each family depends on in the current order, as lists and as a
  /// matrix.
  std::vector<std::vector<Node>> consulted_;
  std::vector<std::uint8_t> consults_;
  /// Those for the mover at the place that is being tried have the number `walk_` here.
  std::vector<std::uint64_t> mover_consults_;
  std::uint64_t walk_ = 0;
  /// What must be scored again to take a turn back.
  std::vector<Node> rescored_;
  std::size_t moves_ = 0;
};

/// The graph of one improved order, without restarts. It starts from a graph, unless that has no
/// nodes.
Dag quick_network(const Problem& problem, const Dag& start = {});

/// Improves the order of that graph, or else of the variables.
void improve_from(const Dag& start, Reach reach, OrderSearch& search, std::size_t size);

}  // namespace dagboot
