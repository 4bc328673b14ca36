#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "dagboot/engine/dag.hpp"
#include "dagboot/engine/table.hpp"
#include "text/nearest_name.hpp"

namespace dagboot {

/// Finds variables by name.
class NameIndex {
 public:
  explicit NameIndex(const std::vector<Variable>& variables);

  /// Throws an InputError that starts with `place` and suggests the nearest name.
  Node at(const std::string& name, std::string_view place) const;
  Arc at(const NamedArc& arc, std::string_view place) const;

 private:
  std::vector<std::string> names_;
  std::unordered_map<std::string, Node> nodes_;
};

}  // namespace dagboot
