#pragma once

#include <optional>
#include <vector>

#include "dagboot/engine/dag.hpp"
#include "families/family_model.hpp"
#include "network/imputing/filled_table.hpp"

namespace dagboot {

/// Draws the gaps of the variables that take part in a curve or a product. No regression on its
/// blanket would do: below a U, a parent is either low or high. So it tries the cells of a few
/// random rows, and keeps one in proportion to how likely it makes its own family and its
/// children's.
class CurvedDraws {
 public:
  CurvedDraws(FilledTable& table, const Dag& dag);

  bool covers(Node node) const { return marginals_[node].has_value(); }
  /// Fits the families to the table as it is now.
  void refit();
  /// Returns how badly those families fit, as the logarithm of a deviation.
  double redraw(Node node, RandomStream& random);

 private:
  FilledTable& table_;
  std::vector<Row> rows_;
  std::vector<std::vector<Node>> children_;
  /// By node; empty where no draw needs it, or the node is constant.
  std::vector<std::optional<FamilyModel>> families_;
  /// Of the covered nodes, without parents.
  std::vector<std::optional<FamilyModel>> marginals_;
  /// By node and gap, the row whose cell it has; empty before the first draw.
  std::vector<std::vector<Row>> sources_;
};

}  // namespace dagboot
