#include "laws/gamma_law.hpp"

#include <cmath>
#include <vector>

#include <gtest/gtest.h>

namespace dagboot {
namespace {

struct GammaCase {
  double shape;
  double x;
  double log_outer_tail;
};

// The density integrated in 40-digit arithmetic, on each side of every change of method.
TEST(GammaTails, HoldFarIntoTheTailsAndAtHugeShapes) {
  const std::vector<GammaCase> cases{
      {0.5, 800, -803.9152948331938},
      {1, 1e-200, -460.5170185988091},
      {3, 3.5, -1.136790285189519},
      {199, 150, -9.469790222938138},
      {201, 260, -9.677497444295001},
      {6000, 1173.95, -4967.313058043545},
      {99999, 99900, -0.9742480450900912},
      {100001, 99900, -0.9806295533888435},
      {100001, 102000, -22.50442837772072},
      {100001, 102003, -22.56469780924427},
      {49950000, 200000, -225997007.6337497},
      {49950000, 49949000, -0.8124739995809894},
      {62375062375, 49000000, -383599529430.5427},
      {62375062375, 62375362375, -2.164244193111597},
      {39000000000000.0, 38999990000000.0, -2.906672882688622},
      {39000000000000.0, 39001000000000.0, -12826.28862264825},
      {39000000000000.0, 1.5e+16, -1.472886249047579e+16},
  };
  for (const GammaCase& known : cases) {
    const LogTails tails = gamma_tails(known.shape, known.x);
    EXPECT_NEAR(known.x < known.shape ? tails.lower : tails.upper, known.log_outer_tail,
                1e-11 * std::abs(known.log_outer_tail))
        << known.shape << " " << known.x;
    EXPECT_NEAR(std::exp(tails.lower) + std::exp(tails.upper), 1, 1e-14);
  }
}

}  // namespace
}  // namespace dagboot
