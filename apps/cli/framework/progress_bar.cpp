#include "framework/progress_bar.hpp"

#include <chrono>
#include <cmath>
#include <cstdio>
#include <utility>

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "framework/console.hpp"
#include "text/layout.hpp"
#include "text/phrases.hpp"

namespace dagboot {
namespace {

constexpr double seconds_between_draws = 0.1;
constexpr std::size_t bar_width = 24;

std::size_t terminal_width() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col
                                                                         : screen_width;
}

}  // namespace

ProgressBar::ProgressBar(std::string units) : units_(std::move(units)) {}

ProgressBar::~ProgressBar() {
  {
    const std::scoped_lock lock(mutex_);
    is_closed_ = true;
    erase();
  }
  closing_.notify_all();
  if (watch_.joinable()) watch_.join();
}

ProgressCallback ProgressBar::callback() {
  if (verbosity() == Verbosity::quiet) return {};
  const bool logs = verbosity() == Verbosity::verbose;
  const bool draws = !logs && isatty(STDERR_FILENO) != 0;
  return [this, logs, draws](std::size_t done, std::size_t total) {
    const std::scoped_lock lock(mutex_);
    done_ = done;
    if (draws) draw(done, total);
    if (logs && 10 * done / total != 10 * (done - 1) / total) {
      print_detail(fmt::format("{} of {} {} done", done, total, units_));
    }
  };
}

void ProgressBar::start(std::size_t total, std::size_t at_once, std::string advice) {
  stopwatch_ = {};
  if (verbosity() == Verbosity::quiet) return;
  watch_ = std::thread(&ProgressBar::warn_if_long, this, total, at_once, std::move(advice));
}

void ProgressBar::warn_if_long(std::size_t total, std::size_t at_once, const std::string& advice) {
  constexpr std::chrono::seconds first_look{3};
  constexpr double long_run_seconds = 60;
  std::unique_lock lock(mutex_);
  for (auto wait = first_look;
       !closing_.wait_for(lock, wait, [&] { return is_closed_; }) && done_ < total; wait *= 2) {
    // Until one is done, all that is known is that those under way take longer than this.
    const double seconds = stopwatch_.seconds() * static_cast<double>(total) /
                           static_cast<double>(done_ < at_once ? at_once : done_);
    if (seconds < long_run_seconds) continue;
    erase();
    return print_notice(fmt::format("this will take {} {}; {}",
                                    done_ < at_once ? "more than" : "about", duration_text(seconds),
                                    advice));
  }
}

void ProgressBar::draw(std::size_t done, std::size_t total) {
  if (done >= total) return erase();
  const double now = stopwatch_.seconds();
  if (done == 0 || now - drawn_at_ < seconds_between_draws) return;
  const double left = now * static_cast<double>(total - done) / static_cast<double>(done);
  std::string line = fmt::format(
      "[{:<{}}] {}/{} {}, {} left", std::string(bar_width * done / total, '#'), bar_width, done,
      total, units_, left < 99 ? fmt::format("{} s", std::ceil(left)) : duration_text(left));
  // A line that wraps could not be drawn over.
  line.resize(std::min(line.size(), terminal_width() - 1));
  std::fprintf(stderr, "\r%s\x1b[K", line.c_str());
  drawn_at_ = now;
  is_drawn_ = true;
}

void ProgressBar::erase() {
  if (std::exchange(is_drawn_, false)) std::fputs("\r\x1b[K", stderr);
}

}  // namespace dagboot
