#pragma once

#include <cstdlib>

#include "dagboot/stats/error.hpp"

namespace dagboot::testing {

/// libFuzzer reports the input that made a property fail as a crash.
inline void require(bool property) {
  if (!property) std::abort();
}

/// An InputError is a right answer to most inputs. Any other exception is a finding.
template <class Read>
void allow_refusal(Read read) {
  try {
    read();
  } catch (const InputError& error) {
    require(*error.what() != '\0');
  }
}

}  // namespace dagboot::testing
