#include "framework/signals.hpp"

#include <atomic>
#include <csignal>

#include <sys/time.h>
#include <unistd.h>

namespace dagboot {
namespace {

// Then the program ends wherever it is, which a saved run survives as it does a crash.
constexpr itimerval time_to_stop_in_order = {.it_interval = {}, .it_value = {0, 800'000}};

std::atomic<int> received_signal = 0;
std::atomic<bool> stops_in_order = false;

void exit_interrupted(int /*signal*/) { _exit(interrupted_status()); }

void on_interrupt(int signal) {
  const bool is_first = received_signal.exchange(signal) == 0;
  if (!stops_in_order) exit_interrupted(signal);
  if (!is_first && signal == SIGINT) exit_interrupted(signal);
  if (!is_first) return;
  std::signal(SIGALRM, exit_interrupted);
  setitimer(ITIMER_REAL, &time_to_stop_in_order, nullptr);
}

// Unlike SIG_IGN, a handler is not inherited by the programs of external learners.
void let_write_fail(int /*signal*/) {}

}  // namespace

void install_signal_handlers() {
  std::signal(SIGINT, on_interrupt);
  std::signal(SIGTERM, on_interrupt);
  // nohup has it ignored, so that the run outlives its terminal.
  if (std::signal(SIGHUP, on_interrupt) == SIG_IGN) std::signal(SIGHUP, SIG_IGN);
  std::signal(SIGPIPE, let_write_fail);
  std::signal(SIGXFSZ, let_write_fail);
}

StopCheck stop_on_signal() {
  stops_in_order = true;
  return [] { return received_signal.load(std::memory_order_relaxed) != 0; };
}

int interrupted_status() { return 128 + (received_signal == 0 ? SIGINT : received_signal.load()); }

}  // namespace dagboot
