#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "columns/draft.hpp"

namespace dagboot {

/// Orders the columns that `levels` names. Throws InputError for a level that none of an entry's
/// columns has, and for one that the entry leaves out or repeats.
void apply_given_orders(Draft& draft);

/// Gives a column the order of the `levels` that its source declares, if those have all of its own.
void keep_order(DraftColumn& column, const std::vector<std::string>& levels);

/// Gives each categorical column without an order the one that its labels show, if they show one.
/// An order of words is not taken if the other columns contradict it.
void guess_orders(Draft& draft);

}  // namespace dagboot
