#include "families/scored_families.hpp"

#include <utility>

#include <oneapi/tbb/parallel_for.h>

namespace dagboot {
ScoredFamilies::ScoredFamilies(const Table& table, const Dag& dag, const Table& held,
                               std::size_t most_rows, double inflation)
    : table_(table),
      dag_(dag),
      rows_(spaced_rows(table.row_count(), most_rows)),
      inflation_(inflation),
      scores_(dag.size()),
      models_(dag.size()) {
  for (const Column& column : held.columns())
    standardise(held_.emplace_back(column.values().begin(), column.values().end()));
  tbb::parallel_for(std::size_t{0}, dag.size(), [&](std::size_t node) {
    scores_[node] = scores_of(table[node], most_scored_levels);
  });
  tbb::parallel_for(std::size_t{0}, dag.size(), [&](std::size_t node) {
    if (dag.parents(node).empty()) return;
    FamilyModel chosen = choose(node, false);
    if (chosen.has_terms()) models_[node].emplace(std::move(chosen)).fit(rows_);
  });
}

FamilyModel ScoredFamilies::choose(Node child, bool keeps_units) const {
  const auto block_of = [&](Node node) -> FamilyModel::Block {
    if (keeps_units && !table_[node].is_categorical()) return {table_[node].values()};
    return {scores_[node].begin(), scores_[node].end()};
  };
  FamilyModel::Data data{block_of(child), {}, {held_.begin(), held_.end()}};
  for (const Node parent : dag_.parents(child)) data.parents.push_back(block_of(parent));
  return {data, rows_, dag_.size(), inflation_};
}

FamilyModel ScoredFamilies::in_own_units(Node child) const { return choose(child, true); }

std::vector<ScoredFamilies::TermColumn> ScoredFamilies::term_columns(Node child) const {
  std::vector<TermColumn> columns;
  if (!models_[child]) return columns;
  Numbers inputs;
  for (const FamilyModel::Predictor& predictor : models_[child]->predictors()) {
    if (predictor.kind == FamilyModel::Predictor::Kind::line) continue;
    Numbers numbers(table_.row_count());
    for (Row row = 0; row < numbers.size(); ++row) {
      models_[child]->read(row, inputs);
      numbers[row] = FamilyModel::value(predictor, inputs);
    }
    standardise(numbers);
    columns.push_back({dag_.parents(child)[predictor.parent],
                       dag_.parents(child)[predictor.partner], std::move(numbers)});
  }
  return columns;
}

}  // namespace dagboot
