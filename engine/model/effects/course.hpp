#pragma once

#include <span>
#include <vector>

#include "dagboot/engine/effect.hpp"

namespace dagboot {

/// How a curve runs from left to right.
enum class Course { flat, rising, falling, peak, valley, wave };

/// Of each of an effect's curves, whose heights are NaN where there are too few rows. A curve is
/// flat if it is much flatter than another.
std::vector<Course> courses_of(std::span<const Effect::Curve> curves);
double height_range(const Effect::Curve& curve);

inline bool turns(Course course) { return course >= Course::peak; }

}  // namespace dagboot
