#pragma once

#include "columns/draft.hpp"
#include "dagboot/engine/dataset.hpp"

namespace dagboot {

/// Orders levels, checks the columns, treats gaps, discretizes, and leaves out what is then
/// constant. Throws InputError if too little remains.
Dataset finish_dataset(Draft draft, const ReadOptions& options, const Dialect& dialect);

}  // namespace dagboot
