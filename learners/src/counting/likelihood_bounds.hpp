#pragma once

#include <cstddef>
#include <vector>

#include "counting/count_index.hpp"

namespace dagboot {

/// Upper bounds on the log-likelihoods of a table split by each of some variables. They take a
/// fraction of the time of the exact ones, and rule out most candidates.
class LikelihoodBounds {
 public:
  explicit LikelihoodBounds(const CountIndex& index);

  /// Unless this holds, nothing else may be called.
  bool are_quick() const { return are_quick_; }

  /// Starts from no strata, for a table of so many cells and at least these slots.
  void start(std::size_t first_slot, std::size_t slots, std::size_t cells);
  void add(const SlotTable& strata);

  void forget() { sums_.clear(); }
  bool covers(Node node) const {
    const std::size_t first = index_.first_slot(node);
    return first >= first_slot_ && first + index_.slots(node).size() <= first_slot_ + sums_.size();
  }
  /// Of the strata so far. Further ones can only lower it.
  double highest(Node node) const {
    const std::size_t first = index_.first_slot(node) - first_slot_;
    return totals_[first + index_.slots(node).size()] - totals_[first] + error_;
  }

 private:
  const CountIndex& index_;
  bool are_quick_;
  /// What one rounding of a float can cost in all slots of a variable together.
  double rounding_;
  double error_ = 0;
  std::size_t first_slot_ = 0;
  std::vector<double> sums_;
  /// Of the sums before each slot.
  std::vector<double> totals_;
};

}  // namespace dagboot
