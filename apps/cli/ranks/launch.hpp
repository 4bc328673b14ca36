#pragma once

#include <cstddef>
#include <memory>
#include <optional>

#include "dagboot/engine/ranks.hpp"

namespace dagboot {

/// This process's rank if a launcher started several, which the environment tells without MPI.
std::optional<std::size_t> launched_rank();

/// Starts MPI, which takes a while. Null in a program that was built without it.
std::unique_ptr<Ranks> join_ranks();

/// Ends all ranks with that exit status unless they have left, as they would wait for this one.
void abort_ranks(int status);

}  // namespace dagboot
