#pragma once

#include <string>
#include <string_view>

namespace dagboot {

/// As one word that a POSIX shell takes literally.
std::string quoted_for_shell(std::string_view word);

}  // namespace dagboot
