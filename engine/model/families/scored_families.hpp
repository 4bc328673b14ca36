#pragma once

#include <algorithm>
#include <atomic>
#include <optional>
#include <vector>

#include "dagboot/engine/dag.hpp"
#include "families/family_model.hpp"

namespace dagboot {

/// The commonest levels carry nearly all of a variable, and the work grows with their square.
inline constexpr std::size_t most_scored_levels = 12;

/// The families of a DAG on the normal scores of a table without gaps.
class ScoredFamilies {
 public:
  /// `held` has further columns that each family holds fixed. The terms are chosen on at most
  /// `most_rows`, and `inflation` is as in FamilyModel.
  ScoredFamilies(const Table& table, const Dag& dag, const Table& held, std::size_t most_rows,
                 double inflation = 1);
  // The models would still read the original's scores.
  ScoredFamilies(const ScoredFamilies&) = delete;

  const Table& table() const { return table_; }
  const Dag& dag() const { return dag_; }
  /// Standardised, in all rows.
  const std::vector<Numbers>& scores(Node node) const { return scores_[node]; }
  const std::vector<Numbers>& held() const { return held_; }

  /// Fitted; null for a family without curves or products. Its parents are in the DAG's order.
  const FamilyModel* model(Node child) const { return models_[child] ? &*models_[child] : nullptr; }
  /// The terms that the same family has if measurements keep their own units.
  FamilyModel in_own_units(Node child) const;

  /// A column of a curve or a product in all rows, and the one or two variables that it is of.
  struct TermColumn {
    Node parent;
    Node partner;
    Numbers numbers;

    bool involves(Node node) const { return node == parent || node == partner; }
  };
  const std::vector<TermColumn>& term_columns(Node child) const { return terms_[child]; }

  /// Of one of the scores, held columns and terms; empty for another column, or if they are very
  /// many.
  std::optional<std::size_t> number_of(const Numbers* column) const;
  /// The correlation of two such columns, which is computed once. Thread-safe.
  template <class Compute>
  double remembered(std::size_t first, std::size_t second, const Compute& compute) const {
    std::atomic<double>& known =
        correlations_[std::min(first, second) * numbered_.size() + std::max(first, second)];
    if (known.load(std::memory_order_relaxed) == 0)
      known.store(compute(), std::memory_order_relaxed);
    return known.load(std::memory_order_relaxed);
  }

 private:
  std::vector<TermColumn> make_term_columns(Node child) const;
  void number_columns();
  FamilyModel choose(Node child, bool keeps_units) const;

  Table table_;
  Dag dag_;
  std::vector<Row> rows_;
  double inflation_;
  std::vector<std::vector<Numbers>> scores_;
  std::vector<Numbers> held_;
  std::vector<std::optional<FamilyModel>> models_;
  std::vector<std::vector<TermColumn>> terms_;
  /// Ascending, and their correlations, which are 0 until they are known.
  std::vector<const Numbers*> numbered_;
  mutable std::vector<std::atomic<double>> correlations_;
};

}  // namespace dagboot
