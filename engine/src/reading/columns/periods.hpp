#pragma once

#include <string_view>

#include "reading/columns/draft.hpp"

namespace dagboot {

/// Leaves out a column of dates or of numbers that count time, and keeps for `Dataset::periods` the
/// period that each row falls in.
void leave_out_time(DraftColumn& column, std::string_view reason, std::string_view remedy);

}  // namespace dagboot
