#pragma once

#include <string>
#include <string_view>

namespace dagboot {

/// How many more bytes the process may use: the least that its resource limits, its control groups
/// and the machine's memory leave.
double available_memory();

/// Throws the InputError "WHAT needs about … of memory, but only … is available; REMEDY" unless
/// `bytes` more fit.
void require_memory(double bytes, std::string_view what, std::string_view remedy);

/// Such as "1.5 GB".
std::string format_bytes(double bytes);

}  // namespace dagboot
