#pragma once

#include <memory>
#include <mutex>
#include <vector>

#include "counting/crosstab.hpp"
#include "counting/family_margin.hpp"
#include "counting/growing_crosstab.hpp"
#include "counting/likelihood_bounds.hpp"

namespace dagboot {

/// What one thread needs to count tables.
struct Counters {
  explicit Counters(const CountIndex& index)
      : crosstab(index), growing(index), margin(index), bounds(index) {}

  Crosstab crosstab;
  GrowingCrosstab growing;
  FamilyMargin margin;
  LikelihoodBounds bounds;
};

/// Lends Counters to any thread. A small table takes less time to count than to allocate, so they
/// are used again.
class CounterPool {
  struct GiveBack {
    CounterPool* pool;

    void operator()(Counters* counters) const {
      const std::scoped_lock lock(pool->mutex_);
      pool->idle_.emplace_back(counters);
    }
  };

 public:
  using Loan = std::unique_ptr<Counters, GiveBack>;

  explicit CounterPool(const CountIndex& index) : index_(index) {}

  Loan lend() {
    const std::scoped_lock lock(mutex_);
    if (idle_.empty()) {
      // Giving back must not throw.
      idle_.reserve(++made_);
      idle_.push_back(std::make_unique<Counters>(index_));
    }
    Loan loan(idle_.back().release(), {this});
    idle_.pop_back();
    return loan;
  }

 private:
  const CountIndex& index_;
  std::mutex mutex_;
  std::vector<std::unique_ptr<Counters>> idle_;
  std::size_t made_ = 0;
};

}  // namespace dagboot
