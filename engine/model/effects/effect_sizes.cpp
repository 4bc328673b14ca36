#include "effects/effect_sizes.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include <oneapi/tbb/parallel_for.h>

#include "table/normal_scores.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

// Differences between subjects can hide or reverse what happens within each.
MeasuredLink link_of(const std::vector<const EffectBlock*>& family, const std::vector<Row>& rows,
                     const EffectData& data) {
  MeasuredLink pooled = measure_link(family, rows, data.units);
  if (!data.units_are_subjects) return pooled;
  MeasuredLink centred = measure_link(family, rows, data.units, Contrast::within_units);
  if (!centred.has_room) return pooled;
  const Effect& all = pooled.effect;
  const Effect& within = centred.effect;
  const bool is_clear = within.lower > 0 || within.upper < 0;
  const bool differs = within.lower > all.upper || within.upper < all.lower;
  MeasuredLink& taken =
      is_clear && (differs || (all.lower <= 0 && all.upper >= 0)) ? centred : pooled;
  // Either of two tests may be the one that is shown.
  taken.p = std::min(1.0, 2 * taken.p);
  return std::move(taken);
}

// A link that mostly rises keeps its sign, though it levels off, turns at one end or has steps that
// its scores miss. The trend must hold this share of the squared size, which a U's never does.
bool is_mostly_a_trend(const Effect& whole, const Effect& trend) {
  constexpr double least_share_of_a_trend = 0.6;
  return (trend.lower > 0 || trend.upper < 0) &&
         trend.size * trend.size >= least_share_of_a_trend * whole.size * whole.size;
}

// The head's other parents. Where the direction is open, those depend on which of the equivalent
// DAGs the search ended on, so it adds each neighbour that may be a cause of both ends.
class HeldFixed {
 public:
  HeldFixed(const Dag& dag, std::span<const Edge> equivalence_class)
      : dag_(dag), open_neighbours_(dag.size()) {
    for (const Edge& edge : equivalence_class) {
      if (edge.directed) continue;
      open_neighbours_[edge.from].insert(edge.to);
      open_neighbours_[edge.to].insert(edge.from);
    }
  }

  std::set<Node> operator()(Arc arc) const {
    std::set<Node> nodes(dag_.parents(arc.to).begin(), dag_.parents(arc.to).end());
    for (const Node other : open_neighbours_[arc.to]) {
      if (dag_.has_arc(other, arc.from) || open_neighbours_[arc.from].contains(other))
        nodes.insert(other);
    }
    nodes.erase(arc.from);
    return nodes;
  }

 private:
  const Dag& dag_;
  std::vector<std::set<Node>> open_neighbours_;
};

}  // namespace

std::vector<Level> order_for_effects(const Variable& variable) {
  if (!variable.order.empty() || variable.levels.size() != 2) return variable.order;
  const std::string first = fold_case(variable.levels[0]);
  const bool first_is_yes =
      first == "yes" || first == "true" || (first == "1" && variable.levels[1] != "2");
  return first_is_yes ? std::vector<Level>{1, 0} : std::vector<Level>{0, 1};
}

std::vector<Row> rows_with_both(const Column& first, const Column& second) {
  std::vector<Row> rows;
  for (Row row = 0; row < first.size(); ++row) {
    if (!first.is_gap(row) && !second.is_gap(row)) rows.push_back(row);
  }
  return rows;
}

LinkMeter::LinkMeter(const EffectData& data, const ScoredFamilies& families,
                     const StopCheck& should_stop)
    : data_(data),
      families_(families),
      blocks_(data.filled.column_count()),
      in_order_(blocks_.size()) {
  const NormalScores normal_scores(data.filled.row_count());
  tbb::parallel_for(std::size_t{0}, blocks_.size(), [&](std::size_t node) {
    throw_if_stopped(should_stop);
    const Column& column = data.filled[node];
    blocks_[node] = {column, order_for_effects(data.given[node].variable()), normal_scores};
    if (std::ranges::count(data.labels, column.name()) == 0) return;
    in_order_[node] = std::exchange(
        blocks_[node],
        {column.is_categorical() ? column : numbers_as_levels(column), {}, normal_scores});
  });
  std::vector<Numbers> background;
  for (const Column& column : data.background.columns())
    background.emplace_back(column.values().begin(), column.values().end());
  background_ = EffectBlock(std::move(background));
}

MeasuredLink LinkMeter::measure(Arc arc, std::span<const Node> held, Terms terms) const {
  std::vector<const EffectBlock*> family;
  for (const Node other : held) family.push_back(&blocks_[other]);
  if (terms != Terms::none) family.push_back(&background_);
  std::vector<Numbers> of_others;
  std::vector<Numbers> of_tail;
  if (terms == Terms::of_the_tail_too) of_tail = families_.scores(arc.from);
  if (terms != Terms::none && data_.follows_curves) {
    for (const ScoredFamilies::TermColumn& term : families_.term_columns(arc.to))
      (term.involves(arc.from) ? of_tail : of_others).push_back(term.numbers);
  }
  const EffectBlock others(std::move(of_others));
  const EffectBlock curved_tail(std::move(of_tail));
  family.insert(family.end(),
                {&others, terms == Terms::of_the_tail_too ? &curved_tail : &blocks_[arc.from],
                 &blocks_[arc.to]});
  const std::vector<Row> rows = rows_with_both(data_.given[arc.from], data_.given[arc.to]);
  MeasuredLink link = link_of(family, rows, data_);

  const auto ordered = [&](Node end) {
    return &(blocks_[end].has_order() ? blocks_ : in_order_)[end];
  };
  if (link.effect.sign != Effect::Sign::mixed || !ordered(arc.from)->has_order() ||
      !ordered(arc.to)->has_order())
    return link;
  family.end()[-2] = ordered(arc.from);
  family.back() = ordered(arc.to);
  const Effect trend = link_of(family, rows, data_).effect;
  if (is_mostly_a_trend(link.effect, trend)) link.effect = trend;
  return link;
}

std::vector<ArcEffect> LinkMeter::measure_arcs(std::span<const Effect> shapes,
                                               const StopCheck& should_stop) const {
  const std::vector<Arc> arcs = families_.dag().arcs();
  const HeldFixed held_fixed(families_.dag(), data_.equivalence_class);
  std::vector<ArcEffect> effects(arcs.size());
  tbb::parallel_for(std::size_t{0}, arcs.size(), [&](std::size_t place) {
    throw_if_stopped(should_stop);
    const std::set<Node> nodes = held_fixed(arcs[place]);
    std::vector<Node> held(nodes.begin(), nodes.end());
    const bool is_unsigned = data_.follows_curves && shapes[place].sign == Effect::Sign::mixed;
    const MeasuredLink link =
        measure(arcs[place], held, is_unsigned ? Terms::of_the_tail_too : Terms::of_the_others);
    Effect effect = link.effect;
    effect.shape = shapes[place].shape;
    effect.depends_on = shapes[place].depends_on;
    effect.curves = shapes[place].curves;
    effect.along = shapes[place].along;
    effects[place] = {std::move(effect), link.p, std::move(held)};
  });
  return effects;
}

}  // namespace dagboot
