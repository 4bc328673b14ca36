#include "questions/edge_differences.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <iterator>
#include <numbers>
#include <utility>

#include "effects/effect_sizes.hpp"
#include "graph/node_set.hpp"
#include "intervals.hpp"
#include "jobs/whole_fit.hpp"
#include "learning/widening_learner.hpp"
#include "summary/pairs.hpp"
#include "text/names.hpp"

namespace dagboot {
namespace {

// A square must correlate by this many standard errors, which chance gives one pair in 15,000.
constexpr double least_deviate_of_a_square = 4;
// Fewer levels in any order are too close to a U.
constexpr std::size_t fewest_levels_with_a_square = 5;
constexpr double closest_correlation = 0.9999;

// How closely a column of ordered levels can follow a bell that was cut into them. Where a level is
// rarer in one group, every correlation there shrinks with this, though no link is weaker.
double sharpness_of(const Column& column, std::span<const Row> rows) {
  const std::vector<Level> order = order_for_effects(column.variable());
  if (order.empty()) return 1;
  Numbers counts(order.size());
  double all = 0;
  for (const Row row : rows) {
    if (column.is_gap(row)) continue;
    ++counts[column.codes()[row]];
    ++all;
  }
  const auto density_at = [&](double below) {
    const double tails = 2 * std::min(below, all - below) / all;
    return tails <= 0 ? 0
                      : std::exp(-std::pow(two_sided_deviate(tails), 2) / 2) *
                            std::numbers::inv_sqrtpi / std::numbers::sqrt2;
  };
  double variance = 0;
  double below = 0;
  for (const Level level : order) {
    if (counts[level] == 0) continue;
    variance +=
        std::pow(density_at(below) - density_at(below + counts[level]), 2) * all / counts[level];
    below += counts[level];
  }
  return variance > 0 ? std::sqrt(variance) : 1;
}

// One group's correlations on an even scale, and the inverse of each one's variance.
struct GroupEstimate {
  Numbers values;
  double weight;
};

GroupEstimate estimate_from(const MeasuredLink& link, double stretch) {
  if (link.effect.sign == Effect::Sign::mixed)
    return {link.correlations, link.freedom / std::max(1.0, link.inflation)};
  const double size =
      std::clamp(stretch * link.correlations[0], -closest_correlation, closest_correlation);
  // A few rare rows that happen to agree would claim less variance than a bell has.
  const double variance =
      std::max(stretch * stretch * link.variance / std::pow(1 - size * size, 2), 1 / link.freedom);
  return {{std::atanh(size)}, 1 / variance};
}

// Cochran's Q, as a deviate by Wilson and Hilferty's cube root.
double deviate_of_differences(const std::vector<GroupEstimate>& estimates) {
  if (estimates.size() < 2) return -HUGE_VAL;
  const std::size_t cells = estimates.front().values.size();
  double squares = 0;
  for (std::size_t cell = 0; cell < cells; ++cell) {
    double sum = 0;
    double weight = 0;
    for (const GroupEstimate& own : estimates) {
      sum += own.weight * own.values[cell];
      weight += own.weight;
    }
    for (const GroupEstimate& own : estimates)
      squares += own.weight * std::pow(own.values[cell] - sum / weight, 2);
  }
  const auto degrees = static_cast<double>(cells * (estimates.size() - 1));
  const double variance = 2 / (9 * degrees);
  return rounded_size((std::cbrt(squares / degrees) - 1 + variance) / std::sqrt(variance));
}

}  // namespace

EdgeComparer::EdgeComparer(const Replicator& pooled, const StopCheck& should_stop)
    : given_(pooled.table()), subjects_(pooled.clusters()), position_(given_.column_count()) {
  const RunSettings& settings = pooled.settings();
  for (const NamedArc& arc : settings.knowledge.computed)
    formulas_.push_back(pair_of(NameIndex(settings.variables).at(arc, "formulas")));
  const std::vector<Row> all = spaced_rows(given_.row_count(), given_.row_count());
  const LearningTask task = pooled.task_on(all, 0, should_stop);
  const TimedGraph learned = apply_learner(*pooled.learner(), task);
  dag_ = learned.dag;
  for (std::size_t place = 0; place < dag_.size(); ++place)
    position_[dag_.topological_order()[place]] = place;
  std::vector<Numbers> background;
  for (const Table table = background_of(task, *learned.details);
       const Column& column : table.columns())
    background.emplace_back(column.values().begin(), column.values().end());
  background_ = EffectBlock(std::move(background));

  const NormalScores normal_scores(all.size());
  for (const Column& column : task.data.columns()) {
    const bool is_label = column.is_categorical() &&
                          std::ranges::count(settings.traits.front().labels, column.name()) > 0;
    const std::vector<Level> order =
        is_label ? std::vector<Level>() : order_for_effects(column.variable());
    blocks_.emplace_back(column, order, normal_scores);
    std::vector<Numbers>& powers = powers_.emplace_back();
    if (blocks_.back().has_order()) powers = scores_of(column, 2);
    if (!column.is_categorical() || order.size() >= fewest_levels_with_a_square) {
      Numbers square = powers.front();
      std::ranges::transform(square, square, square.begin(), std::multiplies());
      if (standardise(square)) powers.push_back(std::move(square));
    }
    bent_blocks_.emplace_back(powers);
    pooled_sharpness_.push_back(sharpness_of(column, all));
  }
}

const EffectBlock* EdgeComparer::block_towards(Node node, Node other) const {
  if (powers_[node].size() < 2 || powers_[other].empty()) return &blocks_[node];
  const double by_square = std::abs(dot(powers_[node][1], powers_[other][0]));
  const bool is_bent = by_square > std::abs(dot(powers_[node][0], powers_[other][0])) &&
                       by_square > least_deviate_of_a_square * std::sqrt(given_.row_count());
  return &(is_bent ? bent_blocks_ : blocks_)[node];
}

EdgeComparer::Compared EdgeComparer::compare_edge(Arc arc, std::vector<Node> held,
                                                  const Grouping& groups,
                                                  const std::vector<Numbers>& sharpness) const {
  std::vector<const EffectBlock*> family{&background_};
  for (const Node node : held) family.push_back(block_towards(node, arc.to));
  family.insert(family.end(), {block_towards(arc.from, arc.to), block_towards(arc.to, arc.from)});
  Compared compared{{.from = arc.from, .to = arc.to, .held_fixed = std::move(held)}};
  std::vector<GroupEstimate> estimates;
  for (std::size_t group = 0; group < groups.size(); ++group) {
    std::vector<Row> rows = groups[group];
    if (given_[arc.from].gap_count() + given_[arc.to].gap_count() > 0)
      std::erase_if(rows, [&](Row row) {
        return given_[arc.from].is_gap(row) || given_[arc.to].is_gap(row);
      });
    const MeasuredLink link = measure_link(family, rows, subjects_);
    compared.difference.effects.push_back(link.has_room ? std::optional(link.effect)
                                                        : std::nullopt);
    if (!link.has_room) continue;
    estimates.push_back(
        estimate_from(link, pooled_sharpness_[arc.from] * pooled_sharpness_[arc.to] /
                                (sharpness[group][arc.from] * sharpness[group][arc.to])));
  }
  compared.statistic = deviate_of_differences(estimates);
  return compared;
}

std::vector<EdgeComparer::Compared> EdgeComparer::compare(
    const Grouping& groups, std::span<const ReplicateGraph> graphs) const {
  std::vector<std::vector<Node>> tails(dag_.size());
  for (const ReplicateGraph& graph : graphs) {
    for (const Arc own : graph.arcs) {
      const Arc arc = position_[own.from] < position_[own.to] ? own : own.reversed();
      if (!contains(tails[arc.to], arc.from)) insert_sorted(tails[arc.to], arc.from);
    }
  }
  const std::vector<Numbers> sharpness = sharpness_in(groups);
  std::vector<Compared> all;
  for (Node head = 0; head < dag_.size(); ++head) {
    const std::vector<Node> parents = union_of(tails[head], dag_.parents(head));
    for (const Node tail : tails[head]) {
      if (std::ranges::count(formulas_, pair_of(Arc{tail, head})) == 0)
        all.push_back(compare_edge({tail, head}, without_node(parents, tail), groups, sharpness));
    }
  }
  return all;
}

std::vector<Numbers> EdgeComparer::sharpness_in(const Grouping& groups) const {
  std::vector<Numbers> sharpness(groups.size());
  for (std::size_t group = 0; group < groups.size(); ++group) {
    for (const Column& column : given_.columns())
      sharpness[group].push_back(sharpness_of(column, groups[group]));
  }
  return sharpness;
}

void EdgeComparer::discount_echoes(const Grouping& groups, double bound,
                                   std::vector<Compared>& edges) const {
  const std::vector<Numbers> sharpness = sharpness_in(groups);
  for (auto edge = edges.begin(); edge != edges.end() && edge->statistic > bound; ++edge) {
    const Arc arc{edge->difference.from, edge->difference.to};
    const std::vector<Node>& held = edge->difference.held_fixed;
    const auto is_an_end = [&](Node node) { return node == arc.from || node == arc.to; };
    for (const Compared& clearer : std::span(edges.begin(), edge)) {
      const GroupsResult::Difference& source = clearer.difference;
      if (clearer.statistic <= bound || is_an_end(source.from) == is_an_end(source.to)) continue;
      const Node other = is_an_end(source.from) ? source.to : source.from;
      const Compared again = compare_edge(
          arc, (contains(held, other) ? without_node : with_node)(held, other), groups, sharpness);
      edge->statistic = std::min(edge->statistic, again.statistic);
    }
  }
  std::ranges::stable_sort(edges, std::greater(), &Compared::statistic);
}

double mean_skeleton_distance(std::span<const ReplicateGraph> graphs) {
  std::vector<Arc> differing;
  for (std::size_t first = 0; first < graphs.size(); ++first) {
    for (std::size_t second = 0; second < first; ++second) {
      std::ranges::set_symmetric_difference(sorted_pairs(graphs[first].arcs),
                                            sorted_pairs(graphs[second].arcs),
                                            std::back_inserter(differing));
    }
  }
  return 2.0 * static_cast<double>(differing.size()) /
         static_cast<double>(graphs.size() * (graphs.size() - 1));
}

}  // namespace dagboot
