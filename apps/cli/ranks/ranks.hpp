#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace dagboot {

/// The processes that an MPI launcher started, and the messages between the first and the others.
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

/// This process's rank if a launcher started several, which the environment tells without MPI.
std::optional<std::size_t> launched_rank();

/// Starts MPI, which takes a while. Null in a program that was built without it.
std::unique_ptr<Ranks> join_ranks();

/// Ends all ranks with that exit status unless they have left, as they would wait for this one.
void abort_ranks(int status);

}  // namespace dagboot
