#include "network/imputing/chained_regressions.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <numeric>
#include <utility>

#include "network/fitting/fitting.hpp"
#include "network/fitting/least_squares.hpp"
#include "network/imputing/donors.hpp"
#include "table/numbers.hpp"

namespace dagboot {
namespace {

struct Predictions {
  /// By donor and then by gap. Rows that agree in the features get exactly the same one.
  Numbers means;
  /// Of what they leave in the donors.
  double deviation;
};

// Reading scattered rows takes longer than the regression does, so each is read once.
Predictions predict(const TableView& data, Node own, std::span<const Node> features,
                    std::span<const Row> donors, std::span<const Row> gaps) {
  std::vector<Row> rows(donors.begin(), donors.end());
  rows.insert(rows.end(), gaps.begin(), gaps.end());
  std::vector<Numbers> columns;
  for (const Node feature : features) columns.push_back(in_rows(data[feature].values, rows));
  columns.push_back(in_rows(data[own].values, donors));
  TableView of_donors{{}, donors.size()};
  for (const Numbers& column : columns)
    of_donors.columns.push_back({.values = std::span(column).first(donors.size())});
  std::vector<Node> parents(features.size());
  std::iota(parents.begin(), parents.end(), 0);
  const LinearGaussian regression = fit_least_squares(of_donors, parents.size(), parents);

  Numbers means(rows.size());
  for (const auto [parent, centre, slope] : regression.terms) {
    for (std::size_t i = 0; i < rows.size(); ++i) means[i] += slope * (columns[parent][i] - centre);
  }
  for (double& mean : means) mean += regression.mean_at_centre;
  return {std::move(means), regression.deviation};
}

}  // namespace

ChainedRegressions::ChainedRegressions(FilledTable& table, const Dag& dag, bool by_strata)
    : table_(table), by_strata_(by_strata), blankets_(dag.size()), logistic_tables_(dag.size()) {
  for (const Arc arc : dag.arcs()) {
    blankets_[arc.from].push_back(arc.to);
    blankets_[arc.to].push_back(arc.from);
  }
  for (const Arc arc : dag.arcs()) {
    std::vector<Node>& blanket = blankets_[arc.from];
    for (const Node spouse : dag.parents(arc.to)) {
      if (spouse != arc.from && std::ranges::count(blanket, spouse) == 0) blanket.push_back(spouse);
    }
  }
}

double ChainedRegressions::redraw(Node node, RandomStream& random) {
  if (blankets_[node].empty()) {
    const std::span<const Row> donors = table_.observed(node);
    for (const Row gap : table_.gaps(node)) {
      table_.copy_cell(node, donors[random.below(donors.size())], gap);
    }
    return 0;
  }
  if (!table_.is_graded(node)) return redraw_by_odds(node, random);
  if (by_strata_) return redraw_by_strata(node, random);
  return redraw_by_matching(node, blankets_[node], table_.donors(node), table_.gaps(node), random);
}

// The first members' features, as far as the rows can bear them.
std::vector<Node> ChainedRegressions::features_of(std::span<const Node> members,
                                                  std::size_t rows) const {
  constexpr std::size_t rows_per_feature = 4;
  std::vector<Node> features;
  for (const Node member : members) {
    std::ranges::copy(table_.features(member), std::back_inserter(features));
  }
  features.resize(std::min(features.size(), rows / rows_per_feature));
  return features;
}

double ChainedRegressions::redraw_by_strata(Node node, RandomStream& random) {
  const TableView& data = table_.view();
  std::vector<Node> continuous;
  std::ranges::copy_if(blankets_[node], std::back_inserter(continuous),
                       [&](Node member) { return data[member].level_count == 0; });
  if (continuous.size() == blankets_[node].size())
    return redraw_by_matching(node, continuous, table_.donors(node), table_.gaps(node), random);
  const Strata strata = Strata::observed(data, blankets_[node]);
  const auto by_stratum = [&](std::span<const Row> rows) {
    std::vector<std::vector<Row>> members(strata.count());
    for (const Row row : rows) members[strata.of_row(data, row)].push_back(row);
    return members;
  };
  const std::vector<std::vector<Row>> donors = by_stratum(table_.donors(node));
  const std::vector<std::vector<Row>> gaps = by_stratum(table_.gaps(node));

  const std::size_t least_donors = 20 + 10 * continuous.size();
  double misfit = 0;
  std::vector<Row> other_gaps;
  for (Stratum stratum = 0; stratum < strata.count(); ++stratum) {
    const std::vector<Row>& own = gaps[stratum];
    if (own.empty() || donors[stratum].size() < least_donors) {
      other_gaps.insert(other_gaps.end(), own.begin(), own.end());
    } else {
      misfit += own.size() * redraw_by_matching(node, continuous, donors[stratum], own, random);
    }
  }
  if (!other_gaps.empty()) {
    misfit += other_gaps.size() *
              redraw_by_matching(node, blankets_[node], table_.donors(node), other_gaps, random);
  }
  return misfit / static_cast<double>(table_.gaps(node).size());
}

double ChainedRegressions::redraw_by_matching(Node node, std::span<const Node> members,
                                              std::span<const Row> donors,
                                              std::span<const Row> gaps, RandomStream& random) {
  const TableView& data = table_.view();
  const Node own = table_.features(node)[0];
  const Predictions regression =
      predict(data, own, features_of(members, donors.size()), donors, gaps);
  const auto predictions = std::span(regression.means).first(donors.size());
  const auto wanted = std::span(regression.means).last(gaps.size());
  const std::vector<std::size_t> matches = Donors(predictions).near(wanted, random);
  const TableView predicted{{{.values = predictions}}, predictions.size()};
  const double spread =
      std::hypot(fit_least_squares(predicted, 0, {}).deviation, regression.deviation);

  // Close readings are sparse in their tails, where the nearest donor is many deviations off. Its
  // cell as it is would be an outlier, and outliers in two regressions make a false edge.
  const bool is_tight = data[node].level_count == 0 && regression.deviation < 0.4 * spread;
  for (std::size_t i = 0; i < gaps.size(); ++i) {
    const Row gap = gaps[i];
    const std::size_t donor = matches[i];
    const double distance = wanted[i] - predictions[donor];
    if (is_tight && std::abs(distance) > regression.deviation / 4) {
      table_.set_feature(node, gap, data[own].values[donors[donor]] + distance);
    } else {
      table_.copy_cell(node, donors[donor], gap);
    }
  }
  return spread > 0 ? std::log(std::max(1e-6, regression.deviation / spread)) : 0;
}

double ChainedRegressions::redraw_by_odds(Node node, RandomStream& random) {
  const TableView& data = table_.view();
  const std::span<const Row> rows = table_.donors(node);
  std::optional<LogisticTable>& logistic = logistic_tables_[node];
  const int passes = logistic ? 1 : 3;
  if (!logistic) {
    logistic = marginal_logistic(data, node, features_of(blankets_[node], rows.size()), rows);
  }
  const double fit = improve_logistic(*logistic, data, node, rows, Estimator::smoothed, passes);
  std::vector<double> probabilities(logistic->level_count);
  for (const Row gap : table_.gaps(node)) {
    logistic->probabilities(data, gap, probabilities);
    table_.draft().codes(node)[gap] = draw_level(probabilities, random);
  }
  table_.update_features(node);
  return -fit;
}

}  // namespace dagboot
