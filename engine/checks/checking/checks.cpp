#include "checking/checks.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "checking/check_table.hpp"
#include "finders/finder.hpp"
#include "table/series.hpp"

namespace dagboot {
namespace {

bool fits_lines(const LearnerTraits& learner) { return learner.sees == LearnerTraits::Sees::lines; }

bool is_met(CheckKind::Needs needs, const CheckInput& input) {
  using enum CheckKind::Needs;
  if (needs == lines) return std::ranges::any_of(input.learners, fits_lines);
  if (needs == lags) return longest_lag(input.whole.table) > 0;
  if (needs == plain_rows && longest_lag(input.whole.table) > 0) return false;
  return needs == nothing || input.whole.clusters.empty();
}

std::vector<Finding> findings_of(const CheckKind& kind, const CheckInput& input) {
  for (Finder* const find : kind.finders) {
    std::vector<Finding> findings = find(input);
    if (!findings.empty()) return findings;
  }
  return {};
}

}  // namespace

std::vector<Check> run_checks(const Dataset& data, const std::vector<LearnerTraits>& learners,
                              const Knowledge& knowledge) {
  std::vector<Check> checks = data.checks;
  if (data.table.column_count() < 2 || data.table.row_count() < 2) return checks;
  const Excerpt excerpt(data);
  const CheckInput input{data, excerpt, learners, knowledge};
  std::set<std::string_view> overridden;
  for (const CheckKind& kind : check_table()) {
    if (overridden.contains(kind.name) || !is_met(kind.needs, input)) continue;
    for (Finding& finding : findings_of(kind, input)) {
      checks.push_back(
          {std::string(kind.name), std::move(finding.columns), std::move(finding.message)});
      overridden.insert(kind.overrides.begin(), kind.overrides.end());
    }
  }
  return checks;
}

std::vector<Check> run_checks(const Dataset& data) {
  return run_checks(data, {{LearnerTraits::Sees::lines, ArcTypes::any}}, {});
}

EdgeDoubts::EdgeDoubts(std::span<const Check> checks, const LearnerTraits& learner) {
  for (const Check& check : checks) {
    const CheckKind& kind = kind_of(check);
    if (kind.doubts == CheckKind::Doubts::none) continue;
    if (kind.needs == CheckKind::Needs::lines && !fits_lines(learner)) continue;
    doubts_.push_back({check.kind,
                       kind.doubts == CheckKind::Doubts::among_its_columns ? 2U : 1U,
                       {check.columns.begin(), check.columns.end()}});
  }
}

std::vector<std::string> EdgeDoubts::between(const std::string& first,
                                             const std::string& second) const {
  std::vector<std::string> kinds;
  for (const Doubt& doubt : doubts_) {
    const std::size_t ends = doubt.columns.count(first) + doubt.columns.count(second);
    if (ends >= doubt.ends && std::ranges::count(kinds, doubt.kind) == 0)
      kinds.push_back(doubt.kind);
  }
  return kinds;
}

bool are_rows_tied(std::span<const Check> checks) {
  return std::ranges::any_of(checks, [](const Check& check) { return kind_of(check).ties_rows; });
}

}  // namespace dagboot
