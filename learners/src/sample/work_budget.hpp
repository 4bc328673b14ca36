#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

namespace dagboot {

/// Bounds the searches of one graph by what they compute, not by the clock, so that one seed gives
/// one result. A unit is about ten nanoseconds. Searches finish the step that they are in.
class WorkBudget {
 public:
  void limit_to(double units) { left_ = units; }
  /// From one thread at a time.
  void spend(double units) { left_ -= units; }
  bool is_spent() const { return left_ <= 0; }

 private:
  double left_ = HUGE_VAL;
};

/// What the searches of `score=auto` may compute. A sparse table never gets there. On a dense one,
/// further work only trades weak edges for each other.
enum class Allowance { for_filling_gaps, for_a_part_of_the_rows, for_a_choice, for_all_rows };

inline double units_of(Allowance allowance, double rows, double variables) {
  // A fortieth of a second, of which 250 make a run of six. With half as much, one in seven of the
  // firm edges of the simulated curves is lost.
  constexpr double least_units_of_a_part = 2.5e6;
  // Large tables may take as long again as their ranks and one pass over all pairs do.
  constexpr double units_per_cell = 30;
  constexpr double units_per_pair = 60;
  constexpr std::array parts{0.1, 1.0, 8.0, 100.0};
  return parts.at(static_cast<std::size_t>(allowance)) *
         std::max({least_units_of_a_part, units_per_cell * rows * variables,
                   units_per_pair * variables * variables});
}

}  // namespace dagboot
