#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "cells/record.hpp"

namespace dagboot {

struct SheetName {
  std::string name;
  bool hidden = false;
};

/// The position of the `wanted` sheet, or else, with a notice, of the first that shows data and not
/// notes, a cover or a list of variables. Throws InputError if there is none.
std::size_t choose_sheet(const std::vector<SheetName>& sheets,
                         const std::optional<std::string>& wanted, const std::string& source,
                         const std::function<RecordStreamPtr(std::size_t)>& open_sheet,
                         std::vector<std::string>& notices);

}  // namespace dagboot
