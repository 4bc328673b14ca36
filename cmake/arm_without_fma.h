#pragma once

// Comes before every source on Arm, where Eigen would ask for fused multiply-adds by name. A flag
// cannot undefine the macro, since GCC defines it anew while it reads this header.
#include <arm_neon.h>
#undef __ARM_FEATURE_FMA
