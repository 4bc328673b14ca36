#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <vector>

#include "effects/adjusted_fit.hpp"
#include "jobs/replicator.hpp"
#include "questions/effect_question.hpp"

namespace dagboot {

/// The regressions of an effect's outcome on its cause, on one completion of the data: with its
/// gaps filled and its hidden factors drawn once.
class EffectRegressions {
 public:
  /// `held` has all variables that any fit will hold fixed. The question must outlive this.
  EffectRegressions(const Replicator& run, const EffectQuestion& question,
                    std::span<const Node> held, std::size_t completion,
                    const StopCheck& should_stop);

  /// A slope for one unit, or for each level against the first.
  AdjustedFit fit(std::span<const Node> held, std::span<const Row> rows) const;
  /// On all of the question's rows, without even the cycles and hidden factors.
  AdjustedFit fit_plainly() const;
  /// Sets the shape and the curve, if the cause is of numbers.
  void trace_curve(std::span<const Node> held, TotalEffect& effect) const;

 private:
  AdjustedFit fit_causes(std::span<const Numbers> causes, std::span<const Node> held,
                         std::span<const Row> rows) const;

  const EffectQuestion& question_;
  std::vector<std::uint32_t> units_;
  std::vector<Numbers> causes_;
  Numbers outcome_;
  std::vector<Numbers> background_;
  /// The columns by which each variable is held fixed.
  std::map<Node, std::vector<Numbers>> columns_;
  bool has_products_;
};

TotalEffect::Change change_in(const AdjustedFit& fit, std::span<const double> weights);

}  // namespace dagboot
