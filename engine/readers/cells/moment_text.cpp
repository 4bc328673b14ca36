#include "cells/moment_text.hpp"

#include <cmath>
#include <ctime>

#include <fmt/format.h>

namespace dagboot {

std::string clock_text(double seconds) {
  const long long millis = std::llround(1000 * seconds);
  const long long whole = millis / 1000;
  const std::string text =
      fmt::format("{:02}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60);
  return millis % 1000 == 0 ? text : fmt::format("{}.{:03}", text, millis % 1000);
}

std::string moment_text(double seconds) {
  constexpr double start_of_year_1 = -62'135'596'800;
  constexpr double start_of_year_10000 = 253'402'300'800;
  const bool has_date = seconds >= start_of_year_1 && seconds < start_of_year_10000;
  if (!has_date) return fmt::format("{}", seconds);
  seconds = std::round(1000 * seconds) / 1000;
  const double midnight = std::floor(seconds / seconds_per_day) * seconds_per_day;
  const auto stamp = static_cast<std::time_t>(midnight);
  std::tm day{};
  gmtime_r(&stamp, &day);
  return fmt::format("{:04}-{:02}-{:02}{}", day.tm_year + 1900, day.tm_mon + 1, day.tm_mday,
                     seconds == midnight ? "" : " " + clock_text(seconds - midnight));
}

}  // namespace dagboot
