#include "network/curved_fit.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include "network/fitting/fitting.hpp"
#include "table/level_groups.hpp"

namespace dagboot {
namespace {

// The quantiles that a broken line bends at. A parabola needs several straight pieces too.
Numbers knots_of(const Column& column, std::size_t bends) {
  constexpr std::size_t more_knots_than_bends = 4;
  constexpr std::size_t most_sorted = 10'000;
  Numbers sorted;
  for (const Row row : spaced_rows(column.size(), most_sorted))
    sorted.push_back(column.values()[row]);
  std::ranges::sort(sorted);
  const std::size_t count = bends + more_knots_than_bends;
  Numbers knots;
  for (std::size_t knot = 0; knot < count; ++knot) {
    const double value = sorted[(2 * knot + 1) * sorted.size() / (2 * count)];
    if (value > sorted.front() && value < sorted.back() && (knots.empty() || value > knots.back()))
      knots.push_back(value);
  }
  return knots;
}

std::vector<Feature::Factor> factors_of(const Table& data, Node parent) {
  const Column& column = data[parent];
  if (!column.is_categorical()) {
    double mean = 0;
    for (const double value : column.values()) mean += value / static_cast<double>(column.size());
    return {{parent, gap_level, mean}};
  }
  const LevelGroups groups(level_counts(column), fewest_rows_of_an_indicator, most_scored_levels);
  std::vector<Feature::Factor> factors;
  for (std::size_t level = 0; level < column.level_count(); ++level) {
    if (groups.of_level[level] > 0 &&
        std::ranges::count(groups.of_level, groups.of_level[level]) == 1)
      factors.push_back({parent, static_cast<Level>(level)});
  }
  return factors;
}

// A categorical parent needs no curve. Nor does it need a product, except in a logistic regression:
// the other distributions are fitted anew for each of its levels.
std::vector<Feature> features_of(const Table& data, Node child, const std::vector<Node>& parents,
                                 const FamilyModel& model) {
  const auto is_categorical = [&](Node node) { return data[node].is_categorical(); };
  const bool is_logistic = is_categorical(child) && !std::ranges::all_of(parents, is_categorical);
  std::vector<Feature> features;
  for (std::size_t place = 0; place < parents.size(); ++place) {
    const Node parent = parents[place];
    if (const std::size_t bends = model.bends(place); bends > 0 && !is_categorical(parent)) {
      for (const double knot : knots_of(data[parent], bends))
        features.push_back({child, {{parent, gap_level, knot, true}}});
    }
    for (const std::size_t partner : model.partners(place)) {
      if (partner < place ||
          (!is_logistic && (is_categorical(parent) || is_categorical(parents[partner]))))
        continue;
      const std::vector<Feature::Factor> others = factors_of(data, parents[partner]);
      for (const Feature::Factor& one : factors_of(data, parent)) {
        for (const Feature::Factor& other : others) features.push_back({child, {one, other}});
      }
    }
  }
  return features;
}

}  // namespace

Network fit_with_curves(const Table& data, const ScoredFamilies& families) {
  Network::Model model{data.variables(), families.dag()};
  TableView view = view_of(data);
  for (Node node = 0; node < model.dag.size(); ++node) {
    std::vector<Node> parents = model.dag.parents(node);
    // Only this family reads them, so the view's later entries for them may dangle.
    std::vector<Numbers> columns;
    const FamilyModel* const terms = families.model(node);
    for (Feature& feature :
         terms != nullptr ? features_of(data, node, parents, *terms) : std::vector<Feature>()) {
      Numbers& numbers = columns.emplace_back(data.row_count());
      for (std::size_t row = 0; row < numbers.size(); ++row)
        numbers[row] = feature.value(view, row);
      parents.push_back(view.columns.size());
      view.columns.push_back({.values = numbers});
      model.features.push_back(std::move(feature));
    }
    model.distributions.push_back(
        fit_distribution(view, node, parents, Estimator::maximum_likelihood));
  }
  return Network(std::make_shared<const Network::Model>(std::move(model)));
}

}  // namespace dagboot
