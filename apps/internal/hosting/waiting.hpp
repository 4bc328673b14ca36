#pragma once

#include <atomic>
#include <chrono>
#include <functional>
#include <future>

#include "dagboot/engine/run_settings.hpp"

namespace dagboot::hosting {

/// How a task is stopped and followed.
struct Control {
  StopCheck should_stop;
  ProgressCallback on_progress;
};

/// What an interpreter does on its own thread while a task runs. The last two may throw.
struct Host {
  /// Calls its argument, which only waits, with the interpreter's locks released.
  std::function<void(const std::function<void()>&)> unlocked;
  std::function<void()> check_interrupt;
  /// May be empty.
  ProgressCallback show_progress = {};
};

/// Returns `task(control)`, from another thread. Interpreters take signals and calls on their main
/// thread only, so this one stays behind for those. An exception from the host stops the task, and
/// is thrown once that has ended.
template <class Task>
auto wait_for(const Host& host, const Task& task) {
  std::atomic<bool> stopped = false;
  std::atomic<std::size_t> done = 0;
  std::atomic<std::size_t> total = 0;
  const Control control{[&] { return stopped.load(); },
                        [&](std::size_t now_done, std::size_t now_total) {
                          total = now_total;
                          done = now_done;
                        }};
  auto outcome = std::async(std::launch::async, [&] { return task(control); });
  try {
    std::pair<std::size_t, std::size_t> shown;
    bool ended = false;
    while (!ended) {
      host.unlocked([&] {
        ended = outcome.wait_for(std::chrono::milliseconds(50)) == std::future_status::ready;
      });
      host.check_interrupt();
      const std::pair now(done.load(), total.load());
      if (!host.show_progress || now.first == 0 || now == shown) continue;
      shown = now;
      host.show_progress(now.first, now.second);
    }
  } catch (...) {
    stopped = true;
    host.unlocked([&] { outcome.wait(); });
    throw;
  }
  return outcome.get();
}

}  // namespace dagboot::hosting
