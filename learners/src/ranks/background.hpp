#pragma once

#include <span>
#include <vector>

#include "table/numbers.hpp"

namespace dagboot {

/// What a network is learned given: cycles, which are known in each row, and hidden factors, which
/// are only estimated. Taking it out of any columns leaves their covariances given it.
class Background {
 public:
  bool empty() const { return directions_.empty(); }

  /// An estimate that has this share of its factor's variance; 1 for what is known. It must be
  /// uncorrelated with the earlier ones, unless those are known.
  void add(Numbers estimate, double share);
  void remove_from(std::span<double> column) const;

 private:
  struct Direction {
    /// Standardised.
    Numbers numbers;
    /// How much of a column's projection on it goes.
    double weight;
  };

  std::vector<Direction> directions_;
};

}  // namespace dagboot
