#pragma once

#include <span>
#include <vector>

#include "network/model/table_view.hpp"
#include "random_stream.hpp"

namespace dagboot {

/// A table whose gaps hold guesses, with each variable also as numbers that a regression can use.
///
/// Those are its features. A continuous variable has one: its values, or by ranks its normal scores
/// unless it looks normal as it is. A categorical one has its normal scores if it has two levels,
/// or by ranks an order, and otherwise an indicator for each level but the commonest and the rare.
class FilledTable {
 public:
  enum class Features { none, by_values, by_ranks };

  /// Each gap starts as a copy of a random observed cell, and as 0 if there is none.
  FilledTable(const Table& with_gaps, Features features, RandomStream& random);

  /// Has the variables, and after them the features that are not variables.
  const TableView& view() const { return view_; }
  /// Call `update_features` after writing categorical cells.
  TableDraft& draft() { return draft_; }
  void update_features(Node node);

  /// Empty for a constant column, whose gaps are not worth drawing again.
  std::span<const Row> gaps(Node node) const { return variables_[node].gaps; }
  std::span<const Row> observed(Node node) const { return variables_[node].observed; }
  /// The observed rows, or for speed an even spread of them that is still twice the gaps.
  std::span<const Row> donors(Node node) const { return variables_[node].donors; }
  /// Columns of the view.
  std::span<const Node> features(Node node) const { return variables_[node].features; }
  /// Whether its one feature tells its cells apart.
  bool is_graded(Node node) const { return variables_[node].is_graded; }

  void copy_cell(Node node, Row from, Row to);
  /// Gives a continuous variable about this number as its feature. It takes the nearest observed
  /// cell, unless the feature is the value itself, no value is frequent, and the sign is possible.
  void set_feature(Node node, Row row, double number);

 private:
  struct FilledVariable {
    std::vector<Row> gaps;
    std::vector<Row> observed;
    std::vector<Row> donors;
    std::vector<Node> features;
    bool is_graded = false;
    /// The cells of the features that are not the variable itself.
    std::vector<std::vector<double>> numbers;
    /// Of a categorical variable: each feature by level.
    std::vector<std::vector<double>> of_level;
    /// Of a continuous one: the observed rows by value; empty until they are needed.
    std::vector<Row> ascending;
    bool has_frequent_value = false;
  };

  void add_continuous_feature(Node node, bool by_ranks);
  void add_categorical_features(const Column& column, Node node, bool by_ranks);
  void sort_observed(Node node);

  TableDraft draft_;
  TableView view_;
  std::vector<FilledVariable> variables_;
};

}  // namespace dagboot
