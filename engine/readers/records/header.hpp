#pragma once

#include <span>

#include "cells/gap_words.hpp"
#include "cells/record.hpp"

namespace dagboot {

enum class RowKind { names, values, unclear };

/// Whether a row names the columns of the rows below it, or is one more of their kind.
RowKind judge_row(const StoredRecord& row, std::span<const StoredRecord> below,
                  const GapWords& gaps);

}  // namespace dagboot
