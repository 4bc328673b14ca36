#pragma once

#include "columns/draft.hpp"
#include "dagboot/engine/dataset.hpp"

namespace dagboot {

/// Leaves out the columns and the rows that the policy gives up.
void drop_for_gaps(Draft& draft, MissingPolicy policy);

/// Gives the gaps of each categorical column a level of their own, after the others.
void make_gaps_a_level(Draft& draft);

/// Says which gaps are left to be imputed.
void note_remaining_gaps(Draft& draft, MissingPolicy policy);

}  // namespace dagboot
