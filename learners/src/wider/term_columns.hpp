#pragma once

#include <optional>
#include <vector>

#include "sample/sample.hpp"
#include "table/cross_products.hpp"

namespace dagboot {

/// The columns that the terms of a sample are made of, before any background is taken out. All are
/// standardised.
class TermColumns {
 public:
  /// A measurement in its own units.
  struct Values {
    Numbers numbers;
    double tail;
    /// How much less likely they are under a bell than its normal scores are, in all rows.
    double misfit;
  };

  struct OfVariable {
    std::vector<Numbers> straight = {};
    double tail = 0;
    bool is_coarse = false;
    /// Where they differ from the straight column, and have a density.
    std::optional<Values> values = {};
    /// So many columns that are uncorrelated with each other and the straight one. The values are
    /// the first, if any.
    Node bends = 0;
    /// How many bends a curve may take, ascending, and the largest `tail_weight` among so many.
    std::vector<Node> widths = {};
    Numbers tails = {};
    /// The straight columns and then the bends, as floats.
    Buffer<float> rough = {};
  };

  explicit TermColumns(const Sample& sample);

  const OfVariable& operator[](Node node) const { return variables_[node]; }
  std::vector<Numbers> bends(Node node) const;
  /// Each straight column of the one times each of the other.
  std::vector<Numbers> products(Node first, Node second) const;

  /// Floats are enough for finding which terms to try. Zeros fill them up to so many rows.
  std::size_t rough_rows() const { return round_up(rows_, floats_per_step); }
  const float* rough(Node node, std::size_t column) const {
    return &variables_[node].rough[column * rough_rows()];
  }

 private:
  std::size_t rows_;
  std::vector<OfVariable> variables_;
};

}  // namespace dagboot
