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
    if (done == 1) first_done_at_ = stopwatch_.seconds();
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
  constexpr std::chrono::seconds between_looks{3};
  constexpr double long_run_seconds = 60;
  constexpr double long_wait_seconds = 5;
  bool has_told = false;
  std::unique_lock lock(mutex_);
  while (!closing_.wait_for(lock, between_looks, [&] { return is_closed_; }) && done_ < total) {
    // The first unit may be the network on all rows, which takes many times as long as the others.
    const double now = stopwatch_.seconds();
    const bool has_a_pace = done_ > at_once;
    const double seconds = has_a_pace
                               ? now + (now - first_done_at_) * static_cast<double>(total - done_) /
                                           static_cast<double>(done_ - 1)
                               : now;
    if (seconds < (has_a_pace ? long_run_seconds : long_wait_seconds) ||
        (!has_a_pace && std::exchange(has_told, true)))
      continue;
    erase();
    if (has_a_pace)
      return print_notice(
          fmt::format("this will take about {}; {}", duration_text(seconds), advice));
    print_notice(fmt::format("this will take long, as only {} of {} {} are done after {}; {}",
                             done_, total, units_, duration_text(now), advice));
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
