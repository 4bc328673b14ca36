#include "cells/table_choice.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "dagboot/stats/error.hpp"
#include "text/cell_text.hpp"

namespace dagboot {

std::size_t find_named_table(const std::vector<std::string>& names, const std::string& wanted,
                             const std::string& source) {
  const auto key = [](const std::string& name) { return fold_case(trim_spaces(name)); };
  auto found = std::ranges::find(names, wanted);
  if (found == names.end()) found = std::ranges::find(names, key(wanted), key);
  if (found != names.end()) return found - names.begin();
  for (std::size_t position = 0; position < names.size(); ++position) {
    if (wanted == std::to_string(position + 1)) return position;
  }
  throw InputError(fmt::format("`sheet`: {} has no sheet {}; choose among {}", source,
                               excerpt(wanted), excerpt_list(names, 20)));
}

}  // namespace dagboot
