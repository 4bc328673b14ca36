#include "effects/rivals.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <optional>
#include <utility>

#include "effects/neighbourhood.hpp"
#include "table/series.hpp"

namespace dagboot {
namespace {

// Ends count as unrelated where chance would give their χ² in one file of fifty, and it is
// under a fifth of the edge's own, so that a weak edge does not fall for lack of rows.
constexpr double unrelated_deviate = 2.3;
constexpr double most_share_of_the_edge = 0.2;
// A witness refutes a rival only by this many standard errors, since a corner may have many.
constexpr double witness_deviate = 4;
// Each subset of the corners is tried. More would mostly find paths that cancel by chance.
constexpr std::size_t most_corners_in_subsets = 4;
// A reliability of 0.7 is the least that is commonly accepted of a measurement.
constexpr double most_noise = 0.3;
// A larger edge is put down to noise only where a reliability of 0.9 would do, which few
// measurements exceed.
constexpr double most_noise_for_a_large_edge = 0.1;
// A hidden cause gives two variables this partial correlation if it makes 40% of the noise of each.
// On the simulated hidden causes, few false sides are stronger.
constexpr double most_by_a_common_cause = 0.4;
// Ends with so many common neighbours are among many readings of one thing, whose hidden causes can
// be of any strength.
constexpr std::size_t corners_of_a_clique = 3;

bool is_gone(const Neighbourhood::Dependence& left, const Neighbourhood::Dependence& edge) {
  return left.deviate() < unrelated_deviate && edge.deviate() > unrelated_deviate &&
         left.chi_square - left.parameters <
             most_share_of_the_edge * (edge.chi_square - edge.parameters);
}

std::vector<Node> corners_of(Arc arc, const Dag& dag) {
  std::vector<Node> corners;
  for (Node node = 0; node < dag.size(); ++node) {
    if (dag.adjacent(node, arc.from) && dag.adjacent(node, arc.to)) corners.push_back(node);
  }
  return corners;
}

std::vector<Node> without_nodes(NodeSpan nodes, NodeSpan dropped) {
  std::vector<Node> rest;
  std::ranges::copy_if(nodes, std::back_inserter(rest),
                       [&](Node node) { return !contains(dropped, node); });
  return rest;
}

// One side of one or more triangles.
class Side {
 public:
  // Which of a triangle's arcs point which way is often open, so the tail's parents count too.
  Side(Arc arc, std::vector<Node> corners, const ScoredFamilies& families,
       std::span<const Arc> arrows, bool follows_curves)
      : arc_(arc),
        corners_(std::move(corners)),
        families_(families),
        dag_(families.dag()),
        arrows_(arrows),
        follows_curves_(follows_curves),
        bases_{without_node(dag_.parents(arc.to), arc.from),
               union_of(without_node(dag_.parents(arc.to), arc.from), dag_.parents(arc.from))},
        around_(arc, union_of(bases_.back(), corners_), families, follows_curves),
        edge_(around_.dependence_given(bases_.front())) {}

  Rival rival() const {
    if (Rival found = separation(); found.kind != Rival::Kind::none) return found;
    const bool is_large =
        std::sqrt(-std::expm1(-edge_.chi_square / around_.rows())) >= most_by_a_common_cause;
    if (Rival found = noise(is_large ? most_noise_for_a_large_edge : most_noise);
        found.kind != Rival::Kind::none)
      return found;
    return {(is_large && corners_.size() < corners_of_a_clique) || is_shown_direct()
                ? Rival::Kind::none
                : Rival::Kind::common_cause};
  }

 private:
  // The fewest corners are let go, so that no variable is called a collider without need.
  Rival separation() const {
    std::vector<std::vector<Node>> subsets;
    const std::size_t few = std::min(corners_.size(), most_corners_in_subsets);
    for (unsigned mask = 1; mask < 1U << few; ++mask) {
      std::vector<Node>& subset = subsets.emplace_back();
      for (std::size_t place = 0; place < few; ++place) {
        if ((mask >> place & 1U) != 0) subset.push_back(corners_[place]);
      }
    }
    std::ranges::stable_sort(subsets, {}, &std::vector<Node>::size);
    if (few < corners_.size()) subsets.push_back(corners_);
    for (const std::vector<Node>& subset : subsets) {
      for (const std::vector<Node>& base : bases_) {
        std::vector<Node> given = without_nodes(base, subset);
        if (!is_gone(around_.dependence_given(given), edge_)) continue;
        if (std::ranges::none_of(subset, [&](Node corner) { return passes_on(corner, given); }))
          return {Rival::Kind::separated, subset, std::move(given)};
      }
    }
    return {};
  }

  // A hidden cause could make the edge itself, or that of a corner between its ends, which the edge
  // would then patch.
  bool is_shown_direct() const {
    const auto passes = [&](Node node) {
      return passes_on(node, without_node(dag_.parents(arc_.to), node), true);
    };
    const auto is_cleared = [&](Node corner) {
      return !dag_.has_arc(arc_.from, corner) || !dag_.has_arc(corner, arc_.to) || passes(corner);
    };
    return passes(arc_.from) && std::ranges::all_of(corners_, is_cleared);
  }

  // Whether a cause of one of the head's parents reaches the head through it. Then the two share
  // more than a hidden cause.
  bool passes_on(Node corner, NodeSpan given, bool needs_arrow = false) const {
    if (!dag_.has_arc(corner, arc_.to)) return false;
    return std::ranges::any_of(dag_.parents(corner), [&](Node witness) {
      return (!needs_arrow || std::ranges::binary_search(arrows_, Arc{witness, corner})) &&
             !dag_.adjacent(witness, arc_.to) && !contains(given, witness) &&
             Neighbourhood({witness, arc_.to}, given, families_, follows_curves_)
                     .dependence_given(given)
                     .deviate() > witness_deviate;
    });
  }

  // Holding a noisy variable fixed takes away only the share of its path that is its reliability.
  // So what is left has the path's sign, and tells what share of the variable's variance must be
  // noise. That cannot be more than what all others leave of it, but for sampling error.
  std::optional<double> noise_needed(NodeSpan given, NodeSpan noisy) const {
    constexpr double allowance_for_sampling = 1.2;
    const double share_left =
        around_.covariance_given(given) / around_.covariance_given(without_nodes(given, noisy));
    if (!(share_left > 0 && share_left < 1)) return std::nullopt;
    double most = 0;
    for (const Node node : noisy) {
      const std::vector<Node> others = without_node(given, node);
      const double own = share_left * around_.variance_given(node, others);
      if (own > allowance_for_sampling * around_.variance_given(node, others, true))
        return std::nullopt;
      most = std::max(most, own);
    }
    return most;
  }

  Rival noise(double least) const {
    if (!around_.has_single_ends()) return {};
    std::vector<std::vector<Node>> suspects;
    for (const Node corner : corners_) suspects.push_back({corner});
    if (corners_.size() > 1) suspects.push_back(corners_);
    Rival best;

    for (const std::vector<Node>& base : bases_) {
      for (const std::vector<Node>& noisy : suspects) {
        const std::optional<double> needed = noise_needed(union_of(base, noisy), noisy);
        if (!needed || *needed >= least) continue;
        if (std::ranges::any_of(noisy, [&](Node node) { return is_shown_exact(node, *needed); }))
          continue;
        least = *needed;
        best = {Rival::Kind::noise, noisy};
      }
    }
    return best;
  }

  // So much noise would join an end to the corner's other neighbours too. Whether one of those
  // shows less than half of that.
  bool is_shown_exact(Node corner, double noise) const {
    for (Node witness = 0; witness < dag_.size(); ++witness) {
      if (!dag_.adjacent(witness, corner)) continue;
      for (const Node end : {arc_.from, arc_.to}) {
        const bool collides = dag_.has_arc(witness, corner) && dag_.has_arc(end, corner);
        if (witness != end && !collides && !dag_.adjacent(witness, end) &&
            lacks_leak({witness, end}, corner, noise))
          return true;
      }
    }
    return false;
  }

  bool lacks_leak(Arc pair, Node corner, double noise) const {
    const std::vector<Node> rest =
        without_node(union_of(dag_.parents(pair.from), dag_.parents(pair.to)), corner);
    const std::vector<Node> given = with_node(rest, corner);
    const Neighbourhood around(pair, given, families_, follows_curves_);
    if (!around.has_single_ends()) return false;
    const double expected =
        around.covariance_given(rest) * std::min(1.0, noise / around.variance_given(corner, rest));
    const double seen = around.covariance_given(given);
    return std::abs(seen) < std::abs(expected) / 2 &&
           std::abs(expected - seen) > witness_deviate * around.standard_error_given(given);
  }

  Arc arc_;
  std::vector<Node> corners_;
  const ScoredFamilies& families_;
  const Dag& dag_;
  std::span<const Arc> arrows_;
  bool follows_curves_;
  std::vector<std::vector<Node>> bases_;
  Neighbourhood around_;
  Neighbourhood::Dependence edge_;
};

Rival earlier_steps(Arc arc, const ScoredFamilies& families, const Table& earlier,
                    bool follows_curves) {
  const Table& table = families.table();
  const std::string_view tail = series_name(table[arc.from].variable());
  const std::string_view head = series_name(table[arc.to].variable());
  if (tail == head) return {};
  const std::vector<Node> parents = without_node(families.dag().parents(arc.to), arc.from);
  std::vector<Node> given = parents;
  for (Node node = 0; node < table.column_count(); ++node) {
    const Variable& variable = table[node].variable();
    const bool is_past =
        series_name(variable) == head ||
        (series_name(variable) == tail && variable.lag > table[arc.from].variable().lag);
    if (is_past && variable.lag > 0 && !contains(given, node)) given.push_back(node);
  }
  std::vector<Numbers> further_back;
  for (const Column& column : earlier.columns()) {
    const auto is_its_series = [&](Node node) {
      return series_name(table[node].variable()) == column.name();
    };
    if (!is_its_series(arc.from) && !is_its_series(arc.to) &&
        std::ranges::none_of(given, is_its_series))
      continue;
    std::ranges::move(scores_of(column, most_scored_levels), std::back_inserter(further_back));
  }
  const Neighbourhood around(arc, given, families, follows_curves, further_back);
  given.push_back(Neighbourhood::extra_columns);
  const Neighbourhood::Dependence edge = around.dependence_given(parents);
  const Neighbourhood::Dependence left = around.dependence_given(given);
  return {is_gone(left, edge) ? Rival::Kind::earlier_steps : Rival::Kind::none};
}

}  // namespace

Rival rival_of(Arc arc, const ScoredFamilies& families, std::span<const Arc> arrows,
               const Table& earlier, bool follows_curves) {
  Rival rival;
  if (earlier.column_count() > 0) rival = earlier_steps(arc, families, earlier, follows_curves);
  std::vector<Node> corners = corners_of(arc, families.dag());
  if (rival.kind != Rival::Kind::none || corners.empty()) return rival;
  return Side(arc, std::move(corners), families, arrows, follows_curves).rival();
}

}  // namespace dagboot
