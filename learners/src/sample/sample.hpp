#pragma once

#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "counting/count_index.hpp"
#include "counting/counters.hpp"
#include "gaussian/conditional_gaussian.hpp"
#include "gaussian/correlations.hpp"
#include "ranks/rank_blocks.hpp"
#include "sample/work_budget.hpp"

namespace dagboot {

enum class DataKind { categorical, continuous, mixed };

DataKind kind_of(const std::vector<Variable>& variables);
std::string_view name_of(DataKind kind);

/// The form of a sample that a score or test needs.
enum class Reads { values, ranks };

struct AsRanks {
  /// The continuous columns that keep their values; may be empty.
  std::vector<bool> keeps_values = {};
};

/// One resample in the forms that scores and tests work on.
class Sample {
 public:
  explicit Sample(Table table, const Kernels& kernels = chosen_kernels());
  /// Has `ranks` and none of the other forms.
  Sample(Table table, const AsRanks& as_ranks, const Kernels& kernels = chosen_kernels());
  Sample(const Sample&) = delete;

  const Table& table() const { return table_; }
  DataKind kind() const { return kind_; }
  double rows() const { return static_cast<double>(table_.row_count()); }
  /// The number of combinations of the levels of categorical variables. It saturates at 1e100.
  double configurations(NodeSpan nodes) const;

  /// Unless the data is continuous.
  const CountIndex& index() const { return *index_; }
  CounterPool::Loan counters() const { return counters_->lend(); }
  /// Unless the data is categorical.
  const Correlations& correlations() const { return *correlations_; }
  /// If the data is mixed.
  const ConditionalGaussian& conditional_gaussian() const { return *conditional_gaussian_; }

  bool has_ranks() const { return ranks_.has_value(); }
  const RankBlocks& ranks() const { return *ranks_; }
  /// Makes the ranks those given the background. No score or test may be using them.
  void hold_fixed(Background background) { ranks_ = RankBlocks(*ranks_, std::move(background)); }

  /// Shared by all searches that lead to one graph.
  WorkBudget& budget() const { return budget_; }
  void allow(Allowance allowance) {
    budget_.limit_to(units_of(allowance, rows(), static_cast<double>(table_.column_count())));
  }

 private:
  mutable WorkBudget budget_;
  Table table_;
  DataKind kind_;
  std::optional<CountIndex> index_;
  mutable std::optional<CounterPool> counters_;
  std::optional<Correlations> correlations_;
  std::optional<ConditionalGaussian> conditional_gaussian_;
  std::optional<RankBlocks> ranks_;
};

struct NodesByKind {
  NodesByKind(const Table& table, NodeSpan nodes);

  std::vector<Node> categorical;
  std::vector<Node> continuous;
};

}  // namespace dagboot
