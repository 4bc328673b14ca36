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
      models_(dag.size()),
      terms_(dag.size()) {
  for (const Column& column : held.columns())
    standardise(held_.emplace_back(column.values().begin(), column.values().end()));
  tbb::parallel_for(std::size_t{0}, dag.size(), [&](std::size_t node) {
    scores_[node] = scores_of(table[node], most_scored_levels);
  });
  tbb::parallel_for(std::size_t{0}, dag.size(), [&](std::size_t node) {
    if (dag.parents(node).empty()) return;
    FamilyModel chosen = choose(node, false);
    if (chosen.has_terms()) models_[node].emplace(std::move(chosen)).fit(rows_);
    terms_[node] = make_term_columns(node);
  });
  number_columns();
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

void ScoredFamilies::number_columns() {
  // Their correlations take 32 MB.
  constexpr std::size_t most_numbered_columns = 2000;
  for (const Numbers& column : held_) numbered_.push_back(&column);
  for (Node node = 0; node < dag_.size(); ++node) {
    for (const Numbers& column : scores_[node]) numbered_.push_back(&column);
    for (const TermColumn& term : terms_[node]) numbered_.push_back(&term.numbers);
  }
  if (numbered_.size() > most_numbered_columns) numbered_.clear();
  std::ranges::sort(numbered_);
  correlations_ = std::vector<std::atomic<double>>(numbered_.size() * numbered_.size());
}

std::optional<std::size_t> ScoredFamilies::number_of(const Numbers* column) const {
  const auto found = std::ranges::lower_bound(numbered_, column);
  if (found == numbered_.end() || *found != column) return std::nullopt;
  return found - numbered_.begin();
}

std::vector<ScoredFamilies::TermColumn> ScoredFamilies::make_term_columns(Node child) const {
  std::vector<TermColumn> columns;
  if (!models_[child]) return columns;
  std::vector<FamilyModel::Predictor> terms = models_[child]->predictors();
  std::erase_if(terms, [](const FamilyModel::Predictor& own) {
    return own.kind == FamilyModel::Predictor::Kind::line;
  });
  for (const FamilyModel::Predictor& term : terms)
    columns.push_back({dag_.parents(child)[term.parent], dag_.parents(child)[term.partner],
                       Numbers(table_.row_count())});
  Numbers inputs;
  for (Row row = 0; row < table_.row_count(); ++row) {
    models_[child]->read(row, inputs);
    for (std::size_t place = 0; place < terms.size(); ++place)
      columns[place].numbers[row] = FamilyModel::value(terms[place], inputs);
  }
  for (TermColumn& column : columns) standardise(column.numbers);
  return columns;
}

}  // namespace dagboot
