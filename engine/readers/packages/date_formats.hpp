#pragma once

#include <string>
#include <string_view>

#include "packages/package_format.hpp"

namespace dagboot {

/// A display format's name in lower case, without its width: "mood" for "MOOD8.".
std::string bare_format_name(std::string_view format);

/// Whether a package shows a variable with that display format as a date.
bool shows_dates(PackageFormat package, std::string_view format);

}  // namespace dagboot
