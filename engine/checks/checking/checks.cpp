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
  if ((needs == plain_rows || needs == no_lags) && longest_lag(input.whole.table) > 0) return false;
  return needs != plain_rows || input.whole.clusters.empty();
}

std::vector<Finding> findings_of(const CheckKind& kind, const CheckInput& input) {
  for (Finder* const find : kind.finders) {
    std::vector<Finding> findings = find(input);
    if (!findings.empty()) return findings;
  }
  return {};
}

bool is_by_construction(const Finding& finding, const Dataset& data) {
  const auto spans_it = [&](const Check& check) {
    const auto shared = std::ranges::count_if(finding.columns, [&](const std::string& name) {
      return std::ranges::count(check.columns, name) > 0;
    });
    return kind_of(check).derives == CheckKind::Derives::its_first_column && shared > 1 &&
           std::ranges::count(finding.columns, check.columns[0]) > 0;
  };
  return std::ranges::count(finding.columns, data.risk) > 0 ||
         std::ranges::any_of(data.checks, spans_it);
}

}  // namespace

std::vector<Check> run_checks(const Dataset& data, const std::vector<LearnerTraits>& learners,
                              const Knowledge& knowledge, std::span<const std::string> ignored) {
  require_check_kinds(ignored);
  std::vector<Check> checks = data.checks;
  if (data.table.column_count() < 2 || data.table.row_count() < 2) return checks;
  const Excerpt excerpt(data);
  const std::set<std::string> derived = derived_columns(data.checks);
  const CheckInput input{data, excerpt, learners, knowledge, derived};
  std::set<std::string_view> overridden;
  for (const CheckKind& kind : check_table()) {
    if (overridden.contains(kind.name) || !is_met(kind.needs, input)) continue;
    for (Finding& finding : findings_of(kind, input)) {
      if (kind.finds_shapes && is_by_construction(finding, data)) continue;
      checks.push_back({std::string(kind.name), std::move(finding.columns),
                        std::move(finding.message), std::move(finding.advice),
                        std::move(finding.groups)});
      if (std::ranges::count(ignored, kind.name) == 0)
        overridden.insert(kind.overrides.begin(), kind.overrides.end());
    }
  }
  return checks;
}

std::vector<Check> run_checks(const Dataset& data) {
  return run_checks(data, {{LearnerTraits::Sees::lines, ArcTypes::any}}, {});
}

EdgeDoubts::EdgeDoubts(std::span<const Check> checks, const LearnerTraits& learner,
                       std::span<const std::string> ignored) {
  for (const Check& check : checks) {
    const CheckKind& kind = kind_of(check);
    if (kind.doubts == CheckKind::Doubts::none || std::ranges::count(ignored, check.kind) > 0)
      continue;
    if (kind.needs == CheckKind::Needs::lines && !fits_lines(learner)) continue;
    Doubt& doubt = doubts_.emplace_back(Doubt{check.kind, kind.doubts, {}});
    for (std::size_t place = 0, group = 0, members = 0; place < check.columns.size(); ++place) {
      doubt.groups[check.columns[place]] = group;
      if (group < check.groups.size() && ++members < check.groups[group]) continue;
      ++group;
      members = 0;
    }
  }
}

bool EdgeDoubts::Doubt::covers(const std::string& first, const std::string& second,
                               bool is_arrow) const {
  const auto tail = groups.find(first);
  const auto head = groups.find(second);
  if (edges == CheckKind::Doubts::at_its_columns)
    return tail != groups.end() || head != groups.end();
  if (tail == groups.end() || head == groups.end()) return false;
  if (edges == CheckKind::Doubts::against_its_order) return is_arrow && tail->second > head->second;
  return tail->second != head->second;
}

std::vector<std::string> EdgeDoubts::between(const std::string& first, const std::string& second,
                                             bool is_arrow) const {
  std::vector<std::string> kinds;
  for (const Doubt& doubt : doubts_) {
    if (doubt.covers(first, second, is_arrow) && std::ranges::count(kinds, doubt.kind) == 0)
      kinds.push_back(doubt.kind);
  }
  return kinds;
}

std::vector<Advice> joint_advice(std::span<const Check> checks,
                                 std::span<const std::string> ignored) {
  std::vector<const Check*> heeded;
  for (const Check& check : checks) {
    if (std::ranges::count(ignored, check.kind) == 0) heeded.push_back(&check);
  }
  std::vector<Advice> joint;
  for (const Check* check : heeded) {
    for (const Advice& advice : check->advice) {
      const auto is_hidden = [&](const Check* other) {
        return kind_of(*other).needs_its_columns && advice.option == "drop" &&
               std::ranges::count(other->columns, advice.value) > 0;
      };
      if (std::ranges::none_of(heeded, is_hidden) && std::ranges::count(joint, advice) == 0)
        joint.push_back(advice);
    }
  }
  return joint;
}

bool is_set_aside(const Check& check) {
  const CheckKind& kind = kind_of(check);
  return kind.derives != CheckKind::Derives::nothing && !kind.mended_by.empty() &&
         check.advice.empty();
}

bool are_rows_tied(std::span<const Check> checks) {
  return std::ranges::any_of(checks, [](const Check& check) { return kind_of(check).ties_rows; });
}

}  // namespace dagboot
