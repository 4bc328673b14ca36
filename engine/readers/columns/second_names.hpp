#pragma once

#include "columns/draft.hpp"

namespace dagboot {

/// Leaves out the columns of words that only name again what an identifier or the cluster column
/// tells apart, as a school's name does beside its number.
void leave_out_second_names(Draft& draft);

}  // namespace dagboot
