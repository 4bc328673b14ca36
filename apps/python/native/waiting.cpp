#include "waiting.hpp"

#include <atomic>
#include <chrono>
#include <future>

namespace dagboot::python {

void wait_for(const Work& work, const pybind11::object& progress) {
  std::atomic<bool> stopped = false;
  std::atomic<std::size_t> done = 0;
  std::atomic<std::size_t> total = 0;
  const StopCheck should_stop = [&] { return stopped.load(); };
  const ProgressCallback on_progress = [&](std::size_t now_done, std::size_t now_total) {
    total = now_total;
    done = now_done;
  };
  std::future<void> outcome = std::async(std::launch::async, work, should_stop, on_progress);
  const auto ends_soon = [&] {
    const pybind11::gil_scoped_release released;
    return outcome.wait_for(std::chrono::milliseconds(50)) == std::future_status::ready;
  };

  try {
    std::size_t reported = 0;
    for (bool ended = false; !ended;) {
      ended = ends_soon();
      if (PyErr_CheckSignals() != 0) throw pybind11::error_already_set();
      if (progress.is_none() || done == reported) continue;
      reported = done;
      progress(reported, total.load());
    }
  } catch (...) {
    stopped = true;
    while (!ends_soon()) {
    }
    throw;
  }
  outcome.get();
}

}  // namespace dagboot::python
