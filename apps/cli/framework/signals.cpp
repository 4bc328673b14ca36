#include "framework/signals.hpp"

#include <atomic>
#include <csignal>

#include <unistd.h>

namespace dagboot {
namespace {

constexpr unsigned seconds_to_stop_in_order = 3;

std::atomic<int> received_signal = 0;
std::atomic<bool> stops_in_order = false;

void exit_interrupted(int /*signal*/) { _exit(interrupted_status()); }

void on_interrupt(int signal) {
  const bool is_first = received_signal.exchange(signal) == 0;
  if (!stops_in_order) exit_interrupted(signal);
  if (!is_first && signal == SIGINT) exit_interrupted(signal);
  if (!is_first) return;
  std::signal(SIGALRM, exit_interrupted);
  alarm(seconds_to_stop_in_order);
}

// Unlike SIG_IGN, a handler is not inherited by the programs of external learners.
void let_write_fail(int /*signal*/) {}

}  // namespace

void install_signal_handlers() {
  std::signal(SIGINT, on_interrupt);
  std::signal(SIGTERM, on_interrupt);
  std::signal(SIGPIPE, let_write_fail);
  std::signal(SIGXFSZ, let_write_fail);
}

StopCheck stop_on_signal() {
  stops_in_order = true;
  return [] { return received_signal.load(std::memory_order_relaxed) != 0; };
}

int interrupted_status() { return 128 + (received_signal == SIGTERM ? SIGTERM : SIGINT); }

}  // namespace dagboot
