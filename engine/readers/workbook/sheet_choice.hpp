#pragma once

#include <string_view>

#include "cells/record.hpp"

namespace dagboot {

/// Whether a sheet's name and first rows show data, and not notes, a cover or a list of variables.
bool holds_data(std::string_view name, RecordStream& rows);

}  // namespace dagboot
