#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "dagboot/engine/constraints.hpp"
#include "dagboot/engine/dataset.hpp"

namespace dagboot {

/// What the user wrote may name columns that the reader left out. That is no misspelling, so
/// these functions drop such entries and add a notice.
std::vector<NamedArc> without_left_out(const std::vector<NamedArc>& arcs, std::string_view place,
                                       const Dataset& data, std::vector<std::string>& notices);

/// Throws InputError if a required arc is among them.
Knowledge without_left_out(const Knowledge& knowledge, const Dataset& data,
                           std::vector<std::string>& notices);

/// The column that a question is about. Throws an InputError that starts with `place` if there is
/// none of that name, or it was left out or has one value.
const Column& asked_column(const Dataset& data, const std::string& name, std::string_view place);

}  // namespace dagboot
