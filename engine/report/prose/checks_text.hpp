#pragma once

#include <span>
#include <string>
#include <string_view>

#include "dagboot/engine/check.hpp"
#include "dagboot/engine/spelling.hpp"
#include "prose/passage.hpp"

namespace dagboot {

/// An empty line, the heading and a bullet for each message; nothing if there are none.
std::string bullet_section(std::string_view heading, std::span<const std::string> messages,
                           Spelling spelling);

/// The headline, and a bullet for each passage.
std::string passages_text(const Passages& passages, Spelling spelling);

inline constexpr std::string_view doubts_heading = "Warnings";

/// Such a section of the checks.
std::string checks_text(std::span<const Check> checks, Spelling spelling);

}  // namespace dagboot
