#pragma once

#include <cstddef>

namespace dagboot {

/// A learner that can tell what it caches, which a run adds to its estimate of memory.
class CachingLearner {
 public:
  virtual ~CachingLearner() = default;
  /// For one call of `learn`, at most.
  virtual double cache_bytes(std::size_t variables) const = 0;
};

}  // namespace dagboot
