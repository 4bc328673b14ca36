#pragma once

#include <functional>
#include <stdexcept>

namespace dagboot {

/// A fault in what the user gave. The message names the place, the cause and the remedy.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Thrown out of long work once its StopCheck has returned true.
class Interrupted : public std::runtime_error {
 public:
  Interrupted() : std::runtime_error("interrupted") {}
};

/// Asked often during long work, from any thread, whether to give up. May be empty.
using StopCheck = std::function<bool()>;

inline void throw_if_stopped(const StopCheck& should_stop) {
  if (should_stop && should_stop()) throw Interrupted();
}

}  // namespace dagboot
