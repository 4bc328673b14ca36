#pragma once

#include <string_view>

#include "columns/draft.hpp"

namespace dagboot {

/// Leaves out a column of dates or of numbers that count time, and keeps its moments.
void leave_out_time(DraftColumn& column, std::string_view reason, std::string_view remedy);

/// For `Dataset::periods`: the period that each row of such a column falls in.
Column periods_of(DraftColumn column);

}  // namespace dagboot
