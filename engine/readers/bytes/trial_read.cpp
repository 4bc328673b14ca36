#include "bytes/trial_read.hpp"

#include <cerrno>
#include <csignal>

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

namespace dagboot {
namespace {

[[noreturn]] void read_in_child(std::size_t bytes, const std::function<void()>& read) noexcept {
  // Both libraries read over ten times as fast.
  constexpr std::size_t least_seconds = 10;
  constexpr std::size_t bytes_per_second = 1'000'000;
  const rlim_t seconds = least_seconds + bytes / bytes_per_second;
  const rlimit time{seconds, seconds};
  const rlimit no_core{0, 0};
  setrlimit(RLIMIT_CPU, &time);
  setrlimit(RLIMIT_CORE, &no_core);
  // R and Python would report the crash as their own.
  for (const int crash : {SIGABRT, SIGBUS, SIGFPE, SIGILL, SIGSEGV}) std::signal(crash, SIG_DFL);
  close(STDERR_FILENO);
  read();
  _exit(0);
}

}  // namespace

bool survives_trial_read(std::size_t bytes, const std::function<void()>& read) {
  const pid_t child = fork();
  if (child == 0) read_in_child(bytes, read);
  int status = 0;
  while (child > 0 && waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  return status == 0;
}

}  // namespace dagboot
