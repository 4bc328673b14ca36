#include "framework/progress_bar.hpp"

#include <cmath>
#include <cstdio>
#include <utility>

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "framework/console.hpp"
#include "layout.hpp"
#include "phrases.hpp"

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

ProgressCallback ProgressBar::callback() {
  if (verbosity() == Verbosity::verbose) {
    return [this](std::size_t done, std::size_t total) {
      if (10 * done / total == 10 * (done - 1) / total) return;
      print_detail(fmt::format("{} of {} {} done", done, total, units_));
    };
  }
  if (verbosity() == Verbosity::quiet || isatty(STDERR_FILENO) == 0) return {};
  return [this](std::size_t done, std::size_t total) { draw(done, total); };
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
