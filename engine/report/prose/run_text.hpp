#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "dagboot/engine/result.hpp"
#include "dagboot/engine/spelling.hpp"

namespace dagboot {

struct DataInBrief {
  std::size_t rows = 0;
  std::size_t dropped_rows = 0;
  std::vector<std::string> left_out = {};
};

/// The summary of a run. It fits one screen.
std::string run_text(const BootstrapResult& result, const DataInBrief& data, Spelling spelling);

}  // namespace dagboot
