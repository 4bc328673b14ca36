#include "checks/checks.hpp"

#include <algorithm>
#include <iterator>

#include "checks/kinds.hpp"
#include "table/series.hpp"

namespace dagboot {
namespace {

Knowledge among_the_present(Knowledge knowledge, const Table& table) {
  if (longest_lag(table) == 0) return knowledge;
  const auto is_past = [&](const std::string& name) {
    const std::optional<Node> node = table.find(name);
    return node && table[*node].variable().lag > 0;
  };
  const auto touches_past = [&](const NamedArc& arc) {
    return is_past(arc.from) || is_past(arc.to);
  };
  std::erase_if(knowledge.required, touches_past);
  std::erase_if(knowledge.forbidden, touches_past);
  for (std::vector<std::string>& tier : knowledge.tiers) std::erase_if(tier, is_past);
  return knowledge;
}

std::vector<const CheckedColumn*> taken_for_lines(const Excerpt& data,
                                                  const std::vector<LearnerTraits>& traits) {
  std::vector<const CheckedColumn*> scales;
  for (const CheckedColumn& column : data.columns) {
    const auto is_line = [&](const LearnerTraits& own) {
      if (own.sees == LearnerTraits::Sees::lines) return !column.column.is_categorical();
      return own.sees == LearnerTraits::Sees::ranks && column.is_scale() &&
             std::ranges::count(own.labels, column.name()) == 0;
    };
    if (std::ranges::any_of(traits, is_line)) scales.push_back(&column);
  }
  return scales;
}

}  // namespace

std::vector<Check> run_checks(const Dataset& data, const std::vector<LearnerTraits>& traits,
                              const Knowledge& knowledge) {
  std::vector<Check> checks = data.checks;
  if (data.table.column_count() < 2 || data.table.row_count() < 2) return checks;
  const auto add = [&](std::vector<Check> found) {
    std::ranges::move(found, std::back_inserter(checks));
  };
  const bool by_lines =
      std::ranges::count(traits, LearnerTraits::Sees::lines, &LearnerTraits::sees) > 0;
  const bool all_any =
      std::ranges::count(traits, ArcTypes::conditional_gaussian, &LearnerTraits::arc_types) == 0;

  const Excerpt excerpt(data);
  // Rows of one subject follow from each other too, and naming the subject is the better remedy.
  std::vector<Check> dependent_rows =
      data.clusters.empty() ? check_clustered(excerpt) : std::vector<Check>();
  const bool is_plain = data.clusters.empty() && longest_lag(data.table) == 0;
  if (is_plain && dependent_rows.empty()) dependent_rows = check_serial(excerpt);
  if (is_plain && dependent_rows.empty()) dependent_rows = check_repeated_rows(excerpt);
  if (is_plain && dependent_rows.empty()) dependent_rows = check_periods(excerpt);
  // Series and subjects also make curves by chance.
  const bool can_trust_curves = is_plain && dependent_rows.empty();
  add(std::move(dependent_rows));
  add(check_near_duplicates(excerpt));
  if (by_lines) add(check_not_gaussian(excerpt, present_columns(data.table)));
  if (can_trust_curves) {
    const std::vector<const CheckedColumn*> scales = taken_for_lines(excerpt, traits);
    const std::vector<Check> bends = check_unseen(excerpt, scales);
    add(bends);
    add(check_cycles(excerpt, scales, bends));
  }
  add(check_forced_directions(excerpt, among_the_present(knowledge, data.table),
                              all_any ? ArcTypes::any : ArcTypes::conditional_gaussian));
  return checks;
}

}  // namespace dagboot
