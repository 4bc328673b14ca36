#pragma once

#include <atomic>
#include <cstdint>

namespace dagboot {

/// Counts the scores or tests that a learner asks for, from any thread.
class EvaluationCounter {
 public:
  void add(std::uint64_t count) const { total_.fetch_add(count, std::memory_order_relaxed); }
  std::uint64_t total() const { return total_; }

 private:
  mutable std::atomic<std::uint64_t> total_ = 0;
};

}  // namespace dagboot
