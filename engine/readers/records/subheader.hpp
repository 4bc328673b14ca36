#pragma once

#include <span>
#include <string>
#include <vector>

#include "cells/gap_words.hpp"
#include "cells/record.hpp"

namespace dagboot {

/// Whether a row under the names is a further row of the header, such as a survey's answer options
/// or the units, given the rows below it.
bool is_subheader(const std::vector<std::string>& names, const StoredRecord& row,
                  std::span<const StoredRecord> below, const GapWords& gaps);

/// Joins each name with the cell below it, if it spans several columns or that row has names too.
/// Units and the like do not join a name of their own.
std::vector<std::string> join_headers(const std::vector<std::string>& names,
                                      const StoredRecord& row);

}  // namespace dagboot
