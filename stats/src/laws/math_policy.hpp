#pragma once

#include <boost/math/policies/policy.hpp>

namespace dagboot {

/// Keeps Boost.Math in double precision, since long double differs between processors.
using DoublePolicy = boost::math::policies::policy<boost::math::policies::promote_double<false>>;

}  // namespace dagboot
