#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace dagboot {

/// Processes that share a study, such as MPI's, and the messages between the first and the others.
/// Any thread may call, but only one at a time.
class Ranks {
 public:
  virtual ~Ranks() = default;

  virtual std::size_t rank() const = 0;
  virtual std::size_t size() const = 0;

  /// All ranks call this, and get the first rank's text.
  virtual std::string broadcast(std::string text) = 0;
  virtual void send_to_first(std::string_view message) = 0;
  /// Does not wait.
  virtual std::optional<std::string> receive() = 0;

  /// All ranks call this once they have succeeded.
  virtual void leave() = 0;
};

}  // namespace dagboot
