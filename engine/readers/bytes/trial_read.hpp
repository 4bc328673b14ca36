#pragma once

#include <cstddef>
#include <functional>

namespace dagboot {

/// librdata and FreeXL crash or loop on some damaged files. This tries `read`, of a file of so many
/// bytes, in a copy of the process, and tells whether it came back. True if no copy can be made.
bool survives_trial_read(std::size_t bytes, const std::function<void()>& read);

}  // namespace dagboot
