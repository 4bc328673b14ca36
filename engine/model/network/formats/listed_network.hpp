#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "dagboot/engine/network.hpp"

namespace dagboot {

struct ListedVariable {
  Variable variable;
  std::size_t line = 0;
};

struct ListedTable {
  std::string child;
  std::vector<std::string> parents = {};
  /// The child's level changes fastest, then the last parent's, and the first parent's slowest.
  std::vector<double> probabilities = {};
  std::size_t line = 0;
};

/// A categorical network as NET, XDSL and XMLBIF list it, by name and not yet checked.
struct ListedNetwork {
  std::string_view source;
  std::vector<ListedVariable> variables = {};
  std::vector<ListedTable> tables = {};

  /// Appends the numbers in a text with blanks between them to the last table.
  void add_probabilities(std::string_view text, std::size_t line);
  /// Renormalises rounded rows. Throws InputError.
  Network build() const;
  [[noreturn]] void refuse(std::size_t line, std::string_view reason) const;
};

/// The parts of a text between its blanks.
std::vector<std::string> split_at_blanks(std::string_view text);

}  // namespace dagboot
