#pragma once

#include <cstddef>
#include <functional>
#include <optional>

namespace dagboot {

/// The number asked for, or else what the processor affinity and a container's quota allow.
/// Throws InputError for 0 or an absurd number.
std::size_t resolve_threads(std::optional<std::size_t> threads);

/// Does the work, and all parallel work inside it, on that many threads.
void with_threads(std::optional<std::size_t> threads, const std::function<void()>& work);

}  // namespace dagboot
