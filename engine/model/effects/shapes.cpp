#include "effects/shapes.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

#include "effects/course.hpp"

namespace dagboot {
namespace {

// A spline's ends rest on few rows, and would turn many a bent curve.
constexpr std::size_t rows_per_row_of_a_bin = 50;
// More lines could not be told apart.
constexpr std::size_t most_lines = 5;
// The normal score that cuts off a third of the rows.
constexpr double edge_of_a_third = 0.43;

// Some rows, as the mean of each of a variable's scores there.
struct Group {
  std::string name;
  Numbers means;
};

template <class IsMember>
void add_group(std::string name, const std::vector<Numbers>& scores, const IsMember& is_member,
               std::vector<Group>& groups) {
  Numbers means(scores.size());
  std::size_t count = 0;
  for (Row row = 0; row < scores.front().size(); ++row) {
    if (!is_member(row)) continue;
    ++count;
    for (std::size_t column = 0; column < means.size(); ++column)
      means[column] += (scores[column][row] - means[column]) / count;
  }
  if (count * rows_per_row_of_a_bin >= scores.front().size())
    groups.push_back({std::move(name), std::move(means)});
}

std::vector<Group> groups_by(const Column& column, const std::vector<Numbers>& scores) {
  std::vector<Group> groups;
  if (column.is_categorical() && (column.level_count() <= 2 || column.variable().order.empty())) {
    for (std::size_t level = 0; level < column.level_count() && groups.size() < most_lines; ++level)
      add_group(
          column.variable().levels[level], scores,
          [&](Row row) { return column.codes()[row] == level; }, groups);
    return groups;
  }
  // A column that is mostly one value has no third on that side.
  const auto [least, most] = std::ranges::minmax(scores[0]);
  const double low = std::max(least, -edge_of_a_third);
  const double high = std::min(most, edge_of_a_third);
  add_group(
      "low", scores, [&](Row row) { return scores[0][row] <= low; }, groups);
  add_group(
      "high", scores, [&](Row row) { return scores[0][row] >= high; }, groups);
  return groups;
}

// The part of a child's mean that one parent takes part in, with the other parents at their means.
class Contribution {
 public:
  Contribution(const FamilyModel& model, std::size_t parent, const Column& column, const Bins& bins)
      : model_(model), parent_(parent), bin_of_row_(bins.of_rows(column)), bins_(bins.count()) {}

  /// `means` replace those of the parent at `partner`.
  Effect::Curve curve(std::size_t partner = 0, const Group& group = {}) const {
    Numbers sums(bins_);
    std::vector<std::size_t> counts(bins_);
    Numbers inputs;
    const std::vector<Row> rows = spaced_rows(bin_of_row_.size(), most_rows);
    for (const Row row : rows) {
      model_.read(row, inputs);
      auto mean = group.means.begin();
      for (std::size_t input = 0; input < inputs.size(); ++input) {
        const std::size_t owner = model_.predictors()[input].parent;
        if (owner != parent_)
          inputs[input] = owner == partner && mean != group.means.end() ? *mean++ : 0;
      }
      sums[bin_of_row_[row]] += height(inputs);
      ++counts[bin_of_row_[row]];
    }
    const double centre = std::accumulate(sums.begin(), sums.end(), 0.0) / rows.size();
    Effect::Curve curve{group.name};
    for (std::size_t bin = 0; bin < bins_; ++bin) {
      const bool is_known =
          counts[bin] * rows_per_row_of_a_bin >= rows.size() || (bins_ == 2 && counts[bin] > 0);
      curve.heights.push_back(is_known
                                  ? std::round(1e4 * (sums[bin] / counts[bin] - centre)) / 1e4 + 0.0
                                  : std::numeric_limits<double>::quiet_NaN());
    }
    return curve;
  }

 private:
  // The heights are means of a smooth function, and need no more.
  static constexpr std::size_t most_rows = 1999;

  double height(const Numbers& inputs) const {
    double sum = 0;
    for (std::size_t i = 0; i < model_.predictors().size(); ++i) {
      const FamilyModel::Predictor& predictor = model_.predictors()[i];
      if (predictor.involves(parent_))
        sum += model_.slope(i) * FamilyModel::value(predictor, inputs);
    }
    return sum;
  }

  const FamilyModel& model_;
  std::size_t parent_;
  std::vector<Bin> bin_of_row_;
  std::size_t bins_;
};

bool has_one_direction(const std::vector<Course>& courses) {
  const auto has = [&](Course course) { return std::ranges::count(courses, course) > 0; };
  return std::ranges::none_of(courses, turns) && !(has(Course::rising) && has(Course::falling));
}

// Ranks bend what is straight in a file's own units, and make sums look like products. So a term
// that leaves the direction alone counts only if those units need it too.
Effect shape_of(const ScoredFamilies& families, Node child, std::size_t place,
                const FamilyModel& in_own_units, const Table& table,
                const std::vector<Bins>& bins) {
  const FamilyModel& model = *families.model(child);
  const std::vector<Node>& parents = families.dag().parents(child);
  const Column& column = table[parents[place]];
  const Contribution contribution(model, place, column, bins[parents[place]]);
  Effect effect{.sign = Effect::Sign::positive};
  if (model.bends(place) > 0) {
    effect.curves = {contribution.curve()};
    if (turns(courses_of(effect.curves).front())) {
      effect.shape = Effect::Shape::turning;
    } else if (in_own_units.bends(place) > 0) {
      effect.shape = Effect::Shape::bent;
    } else {
      effect.curves.clear();
    }
  }
  for (const std::size_t partner : model.partners(place)) {
    const Column& other = table[parents[partner]];
    std::vector<Effect::Curve> curves;
    for (const Group& group : groups_by(other, families.scores(parents[partner])))
      curves.push_back(contribution.curve(partner, group));
    if (curves.size() < 2 || (has_one_direction(courses_of(curves)) &&
                              std::ranges::count(in_own_units.partners(place), partner) == 0))
      continue;
    if (effect.depends_on.empty()) effect.curves = std::move(curves);
    effect.depends_on.push_back(other.name());
  }
  if (!effect.curves.empty()) effect.along = column.name();
  if (effect.shape == Effect::Shape::turning || !has_one_direction(courses_of(effect.curves)))
    effect.sign = Effect::Sign::mixed;
  return effect;
}

}  // namespace

std::vector<Effect> shapes_of(const ScoredFamilies& families, Node child, const Table& table,
                              const std::vector<Bins>& bins) {
  const std::vector<Node>& parents = families.dag().parents(child);
  std::vector<Effect> effects(parents.size(), Effect{.sign = Effect::Sign::positive});
  if (families.model(child) == nullptr) return effects;
  if (families.scores(child).size() > 1) {
    // Levels without an order have no curve.
    for (std::size_t place = 0; place < parents.size(); ++place) {
      for (const std::size_t partner : families.model(child)->partners(place))
        effects[place].depends_on.push_back(families.table()[parents[partner]].name());
    }
    return effects;
  }
  const FamilyModel in_own_units = families.in_own_units(child);
  for (std::size_t place = 0; place < parents.size(); ++place)
    effects[place] = shape_of(families, child, place, in_own_units, table, bins);
  return effects;
}

}  // namespace dagboot
