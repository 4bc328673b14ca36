#include "jobs/learner_choices.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "jobs/learning.hpp"
#include "jobs/settings.hpp"
#include "learning/widening_learner.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

// A prior that is made for values of about 1 swamps much smaller ones, and charges much larger ones
// more for each parent.
bool has_extreme_units(const Column& column) {
  double count = 0;
  double mean = 0;
  double squares = 0;
  for (const double value : column.values()) {
    if (std::isnan(value)) continue;
    const double step = value - mean;
    mean += step / ++count;
    squares += step * (value - mean);
  }
  return count > 1 && (squares < 1e-2 * count || squares > 1e4 * count);
}

std::shared_ptr<const Learner> with_factors(const std::shared_ptr<const Learner>& learner,
                                            std::optional<std::size_t> count) {
  const auto* const widening = dynamic_cast<const WideningLearner*>(learner.get());
  if (widening == nullptr && count.value_or(0) > 0) {
    throw InputError(fmt::format("'{}' cannot fit `hidden_factors`; only the built-in learners can",
                                 learner->name()));
  }
  const std::shared_ptr<const Learner> changed =
      widening != nullptr ? widening->with_factors(count) : nullptr;
  return changed ? changed : learner;
}

}  // namespace

Learners adapted_learners(const Learners& learners, const Table& table,
                          std::optional<std::size_t> hidden_factors) {
  require_learnable(table);
  if (learners.empty() || std::ranges::count(learners, nullptr) > 0) {
    throw InputError("a run needs at least one learner, and none of them may be null");
  }
  const std::vector<Variable> variables = table.variables();
  Learners adapted;
  for (const auto& given : learners) {
    const std::shared_ptr<const Learner> learner = with_factors(given, hidden_factors);
    const std::shared_ptr<const Learner> chosen = learner->adapted_to(table);
    adapted.push_back(chosen ? chosen : learner);
    adapted.back()->check(variables);
  }
  return adapted;
}

Learners widened_learners(Learners learners, LearningTask all_rows, const Knowledge& knowledge) {
  for (std::shared_ptr<const Learner>& learner : learners) {
    const auto* const widening = dynamic_cast<const WideningLearner*>(learner.get());
    if (widening == nullptr || !widening->has_widening_to_decide()) continue;
    all_rows.constraints = Constraints(all_rows.data.variables(), knowledge, ArcTypes::any);
    all_rows = whole_data_task(std::move(all_rows), *learner->imputer());
    learner = widening->widened_for(all_rows);
  }
  return learners;
}

std::shared_ptr<const Learner> imputer_for(const Learners& learners,
                                           std::shared_ptr<const Learner> given) {
  for (const auto& learner : learners) {
    if (!given) given = learner->imputer();
  }
  return given ? given : learners.front();
}

void add_learner_notices(const std::string& name, const LearnerTraits& traits, const Table& table,
                         bool rows_repeat, std::vector<std::string>& notices) {
  if (!traits.choice.empty() && std::ranges::count(notices, traits.choice) == 0) {
    notices.push_back(traits.choice);
  }
  if (traits.needs_distinct_rows && rows_repeat) {
    notices.push_back(fmt::format(
        "The score of '{}' takes the repeated rows of a bootstrap for evidence, and so draws false "
        "edges; use `bootstrap=halves`, or `analyze()`.",
        name));
  }
  if (!traits.depends_on_units) return;
  const auto extreme = std::ranges::find_if(table.columns(), has_extreme_units);
  if (extreme == table.columns().end()) return;
  notices.push_back(fmt::format(
      "The score of '{}' depends on the units, and {} has very small or large ones, which can hide "
      "edges; standardise the columns, or use score=rank, which ignores units.",
      name, excerpt(extreme->name())));
}

}  // namespace dagboot
