#pragma once

#include <string>
#include <vector>

#include "runs/saved_run.hpp"

namespace dagboot {

/// The whole run from the folders of its shards, in any order. Throws an InputError that names
/// shards of other runs, and those that are repeated, missing or unfinished.
SavedRun join_shards(const std::vector<std::filesystem::path>& folders);

}  // namespace dagboot
