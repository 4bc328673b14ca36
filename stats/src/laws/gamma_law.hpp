#pragma once

#include "laws/tails.hpp"

namespace dagboot {

/// The tails of Gamma(shape, 1) at x. Boost.Math's underflow below 1e-308, which ordinary runs
/// pass, and give up at shapes such as the 4e13 of 5,000 variables.
LogTails gamma_tails(double shape, double x);

inline LogTails chi_square_tails(double degrees, double x) {
  return gamma_tails(degrees / 2, x / 2);
}

}  // namespace dagboot
