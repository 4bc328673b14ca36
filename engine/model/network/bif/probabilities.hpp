#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "network/bif/scanner.hpp"
#include "network/model/model.hpp"

namespace dagboot {

struct BifDeclarations {
  std::vector<Variable> variables;
  /// By node: the position of each level.
  std::vector<std::unordered_map<std::string, Level>> codes;
};

/// The heading of a probability block.
struct BifFamily {
  Node child = 0;
  /// In the order of the file.
  std::vector<Node> parents;
  std::size_t line = 0;
};

/// Scales a row to a sum of 1, or says why its sum is too far from that.
std::optional<std::string> renormalise_row(std::span<double> row);

/// Reads a probability block from its opening to its closing brace, and renormalises its rows.
ProbabilityTable read_bif_probabilities(BifScanner& scanner, const BifDeclarations& declared,
                                        const BifFamily& family);

}  // namespace dagboot
