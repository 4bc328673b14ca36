#pragma once

#include <cstddef>
#include <string>

#include "dagboot/engine/bootstrap.hpp"
#include "stopwatch.hpp"

namespace dagboot {

/// A line on standard error with the time left, if that is a terminal; --verbose logs each tenth
/// instead. It goes away when the work is done or this object is.
class ProgressBar {
 public:
  /// `units` is what is counted, such as "replicates".
  explicit ProgressBar(std::string units);
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar() { erase(); }

  /// Valid as long as this object.
  ProgressCallback callback();

 private:
  void draw(std::size_t done, std::size_t total);
  void erase();

  std::string units_;
  Stopwatch stopwatch_;
  double drawn_at_ = 0;
  bool is_drawn_ = false;
};

}  // namespace dagboot
