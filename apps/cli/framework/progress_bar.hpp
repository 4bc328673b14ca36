#pragma once

#include <condition_variable>
#include <cstddef>
#include <mutex>
#include <string>
#include <thread>

#include "dagboot/engine/bootstrap.hpp"
#include "system/stopwatch.hpp"

namespace dagboot {

/// A line on standard error with the time left, if that is a terminal; --verbose logs each tenth
/// instead. It goes away when the work is done or this object is.
class ProgressBar {
 public:
  /// `units` is what is counted, such as "replicates".
  explicit ProgressBar(std::string units);
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar();

  /// Valid as long as this object.
  ProgressCallback callback();

  /// Starts the clock. If after a few seconds the `total` units look to take minutes, a notice says
  /// so, with the advice.
  void start(std::size_t total, std::size_t at_once, std::string advice);

 private:
  void draw(std::size_t done, std::size_t total);
  void erase();
  void warn_if_long(std::size_t total, std::size_t at_once, const std::string& advice);

  std::string units_;
  Stopwatch stopwatch_;

  std::mutex mutex_;
  std::condition_variable closing_;
  bool is_closed_ = false;
  std::size_t done_ = 0;
  double first_done_at_ = 0;
  double drawn_at_ = 0;
  bool is_drawn_ = false;
  /// Its own thread, since a single unit may be what takes long.
  std::thread watch_;
};

}  // namespace dagboot
