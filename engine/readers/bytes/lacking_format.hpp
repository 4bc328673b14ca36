#pragma once

#include <string>
#include <string_view>

#include "dagboot/stats/error.hpp"

namespace dagboot {

/// For a format whose library the build did not find. `remedy` tells how to convert the file.
[[noreturn]] inline void refuse_lacking_format(const std::string& source, std::string_view format,
                                               std::string_view library, std::string_view remedy) {
  throw InputError(source + ": this is " + std::string(format) +
                   ", and dagboot was built without " + std::string(library) +
                   ", which reads it; " + std::string(remedy));
}

}  // namespace dagboot
