#pragma once

#include <cstdlib>
#include <string_view>

namespace dagboot {

#if defined(__x86_64__)

inline bool may_use_avx2() {
  static const bool allowed = [] {
    const char* const wish = std::getenv("DAGBOOT_SIMD");
    if (wish != nullptr && std::string_view(wish) == "portable") return false;
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("popcnt");
  }();
  return allowed;
}

template <class Loop>
[[gnu::target("avx2,popcnt"), gnu::flatten]] void run_loop_with_avx2(const Loop& loop) {
  // The captures of a local copy cannot be aliased, so they stay in registers.
  const Loop local = loop;
  local();
}

#endif

/// Runs a plain loop, compiled a second time for AVX2 and the instruction that counts bits, which
/// baseline x86-64 lacks. Neither build reorders arithmetic, so both give the same bits.
template <class Loop>
void run_hot_loop(Loop loop) {
#if defined(__x86_64__)
  if (may_use_avx2()) return run_loop_with_avx2(loop);
#endif
  loop();
}

}  // namespace dagboot
