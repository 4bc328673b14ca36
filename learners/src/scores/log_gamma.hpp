#pragma once

#include <cmath>

namespace dagboot {

/// std::lgamma writes to a global variable, so threads must not share it.
inline double log_gamma(double x) {
  int sign = 0;
  return ::lgamma_r(x, &sign);
}

}  // namespace dagboot
