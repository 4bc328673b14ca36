#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "network/model/table_view.hpp"

namespace dagboot {

/// A number made from a variable's parents, which its distribution takes like one more continuous
/// parent. It is a product of factors.
struct Feature {
  struct Factor {
    Node parent = 0;
    /// Whether the parent has this level; `gap_level` for a continuous parent less `centre`.
    Level level = gap_level;
    double centre = 0;
    /// Such a factor is 0 below the centre. A few of them make a broken line.
    bool is_hinge = false;

    bool operator==(const Factor&) const = default;
  };

  Node child = 0;
  std::vector<Factor> factors = {};

  bool operator==(const Feature&) const = default;

  double value(const TableView& data, std::size_t row) const {
    // So that the products of later sums stay finite.
    constexpr double cap = 1e150;
    double product = 1;
    for (const Factor& factor : factors) {
      const ColumnView& column = data[factor.parent];
      const double own =
          factor.level == gap_level
              ? std::clamp(column.values[row] - factor.centre, factor.is_hinge ? 0 : -cap, cap)
              : static_cast<double>(column.codes[row] == factor.level);
      product = std::clamp(product * own, -cap, cap);
    }
    return product;
  }
};

}  // namespace dagboot
