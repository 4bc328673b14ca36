#include "flaws/skipped.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "flaws/skip_rules.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

void make_gaps(const SkipRule& rule, const std::vector<bool>& is_closed, Draft& draft) {
  for (const Filler& filler : rule.fillers) {
    DraftColumn& column = draft.columns[filler.column];
    for (std::size_t row = 0; row < draft.rows; ++row) {
      if (!is_closed[row] || !filler.is_at(column, row)) continue;
      if (column.is_categorical()) {
        column.codes[row] = gap_level;
      } else {
        column.values[row] = std::nan("");
      }
    }
  }
}

std::string gate_text(const Gate& gate, const DraftColumn& column) {
  std::vector<std::string> levels;
  for (const Level level : gate.levels) levels.push_back(excerpt(column.levels[level]));
  return excerpt(column.name) + " is " + (levels.empty() ? "0" : join_texts(levels, " or "));
}

Check check_of(const SkipRule& rule, const Draft& draft, std::size_t rows, SkipPolicy policy) {
  Check check{.kind = "skipped"};
  std::vector<std::string> conditions;
  for (const Gate& gate : rule.gates) {
    check.columns.push_back(draft.columns[gate.column].name);
    conditions.push_back(gate_text(gate, draft.columns[gate.column]));
  }
  if (rule.most_points > 0)
    conditions = {
        fmt::format("{} add up to at most {}", excerpt_list(check.columns), rule.most_points)};
  std::vector<std::string> questions;
  for (const Filler& filler : rule.fillers) questions.push_back(draft.columns[filler.column].name);
  check.columns.insert(check.columns.end(), questions.begin(), questions.end());
  const Filler& first = rule.fillers[0];
  const DraftColumn& example = draft.columns[first.column];
  check.message =
      fmt::format("In the {} where {}, {} {} only {}, as if not asked. ", count_of(rows, "row"),
                  join_texts(conditions, " and "), excerpt_list(questions, 3),
                  questions.size() == 1 ? "holds" : "hold",
                  example.is_categorical() ? excerpt(example.levels[first.level]) : "0");
  if (policy == SkipPolicy::gaps) {
    check.message +=
        "Those cells are read as gaps, so the edges there are of the rows that were "
        "asked (`skipped=keep` keeps them).";
    check.groups = {rule.gates.size(), questions.size()};
  } else {
    check.message +=
        "That rule alone draws edges among them, and can turn a sign. `skipped=gaps` "
        "reads those cells as gaps, unless `missing` is drop or level.";
    check.advice = {{"skipped", "gaps"}};
  }
  return check;
}

}  // namespace

void check_skipped(Draft& draft, SkipPolicy policy) {
  const std::vector<SkipRule> rules = find_skip_rules(draft);
  // One rule's question may be another's gate, so all rows are found before any cell changes.
  std::vector closed(rules.size(), std::vector<bool>(draft.rows));
  for (std::size_t i = 0; i < rules.size(); ++i) {
    for (std::size_t row = 0; row < draft.rows; ++row)
      closed[i][row] = rules[i].is_closed_at(draft, row);
    const std::size_t rows = std::count(closed[i].begin(), closed[i].end(), true);
    draft.checks.push_back(check_of(rules[i], draft, rows, policy));
  }
  if (policy == SkipPolicy::keep) return;
  for (std::size_t i = 0; i < rules.size(); ++i) make_gaps(rules[i], closed[i], draft);
}

}  // namespace dagboot
