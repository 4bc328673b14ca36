#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "dagboot/engine/learner.hpp"
#include "evidence/subjects.hpp"
#include "sample/sample.hpp"

namespace dagboot {

/// For each pair of variables, the factor by which the rows of a sample overstate what is known
/// about it (Kish's design effect). Its effective number of rows is the sample's divided by that.
/// Each is at least 1, and the same both ways round.
class DesignEffects {
 public:
  /// How a score uses the rows of one subject.
  enum class Rows { pooled, within_subjects };

  /// All 1.
  DesignEffects() = default;
  /// From the task's clusters and gaps. The sample is of the task's data.
  DesignEffects(const Sample& sample, const LearningTask& task, Rows rows = Rows::pooled);

  bool empty() const { return effects_.empty(); }
  double operator()(Node first, Node second) const {
    return empty() ? 1 : effects_[first * variables_ + second];
  }

 private:
  template <class EffectOf>
  void multiply(const EffectOf& effect_of);

  std::size_t variables_ = 0;
  std::vector<float> effects_;
};

}  // namespace dagboot
