#include "effects/course.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

namespace dagboot {
namespace {

// Less than this share of a curve's range is the wiggle of a spline, or of chance, and no turn. The
// same goes for one group's range beside another's.
constexpr double least_telling_share = 0.25;

std::vector<double> known_heights(const Effect::Curve& curve) {
  std::vector<double> heights;
  std::ranges::copy_if(curve.heights, std::back_inserter(heights),
                       [](double height) { return !std::isnan(height); });
  return heights;
}

// Follows the curve, and counts a leg each time that it has come back far from its last extreme.
Course course_of(const std::vector<double>& heights, double least_leg) {
  std::vector<bool> legs;
  double low = heights.front();
  double high = low;
  for (const double height : heights) {
    low = std::min(low, height);
    high = std::max(high, height);
    const bool rises = height - low > least_leg;
    if (!rises && high - height <= least_leg) continue;
    if (legs.empty() || legs.back() != rises) legs.push_back(rises);
    (rises ? high : low) = height;
    (rises ? low : high) = height + (rises ? -least_leg : least_leg);
  }
  if (legs.empty()) return Course::flat;
  if (legs.size() == 1) return legs.front() ? Course::rising : Course::falling;
  if (legs.size() == 2) return legs.front() ? Course::peak : Course::valley;
  return Course::wave;
}

}  // namespace

double height_range(const Effect::Curve& curve) {
  const std::vector<double> heights = known_heights(curve);
  return heights.empty() ? 0 : std::ranges::max(heights) - std::ranges::min(heights);
}

std::vector<Course> courses_of(std::span<const Effect::Curve> curves) {
  double widest = 0;
  for (const Effect::Curve& curve : curves) widest = std::max(widest, height_range(curve));
  std::vector<Course> courses;
  for (const Effect::Curve& curve : curves) {
    const double range = height_range(curve);
    courses.push_back(range <= least_telling_share * widest
                          ? Course::flat
                          : course_of(known_heights(curve), least_telling_share * range));
  }
  return courses;
}

}  // namespace dagboot
