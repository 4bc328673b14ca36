#pragma once

#include <span>
#include <string>
#include <vector>

#include "curves/growing_regression.hpp"
#include "dagboot/engine/table.hpp"

namespace dagboot {

/// The normal scores of each series with an order, and of its own past, in some rows.
struct History {
  std::string name;
  /// The present first, and then each lag.
  std::vector<Numbers> columns;
};

std::vector<History> histories_of(const Table& table, std::span<const Row> rows);

/// The regression of a series on its past, with further standardised columns on offer after those.
class HistoryFit {
 public:
  HistoryFit(const History& history, const std::vector<const Numbers*>& further);

  /// Adds so many of the further columns, and returns the χ² that they gain.
  double add(Node count);

 private:
  PlainGram gram_;
  GrowingRegression regression_;
};

}  // namespace dagboot
