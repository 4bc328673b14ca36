#include "columns/second_names.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "columns/levels.hpp"

namespace dagboot {
namespace {

/// Whether each subject has one level, and hardly any two share it. `subject_of` a row is NaN for
/// a gap.
template <class SubjectOf>
bool names_the_subjects(const DraftColumn& names, SubjectOf subject_of) {
  // Two towns may well have one name.
  constexpr double least_names_per_subject = 0.9;
  std::unordered_map<double, Level> name_of;
  for (std::size_t row = 0; row < names.codes.size(); ++row) {
    const double subject = subject_of(row);
    const Level name = names.codes[row];
    if (std::isnan(subject) || name == gap_level) continue;
    if (name_of.try_emplace(subject, name).first->second != name) return false;
    if (least_names_per_subject * name_of.size() > names.levels.size()) return false;
  }
  return name_of.size() >= names.levels.size();
}

bool holds_subjects(const DraftColumn& column) {
  return !column.is_kept() && !(column.codes.empty() && column.values.empty());
}

bool names_the_subjects_of(const DraftColumn& names, const DraftColumn& identifier) {
  return names_the_subjects(names, [&](std::size_t row) -> double {
    if (!identifier.is_categorical()) return identifier.values[row];
    return identifier.is_gap(row) ? std::nan("") : identifier.codes[row];
  });
}

}  // namespace

void leave_out_second_names(Draft& draft) {
  constexpr std::string_view reason = "identifier: it names what another column identifies";
  constexpr std::string_view remedy = "`categorical` keeps a column";
  std::vector<const DraftColumn*> identifiers;
  for (const DraftColumn& column : draft.columns) {
    if (holds_subjects(column)) identifiers.push_back(&column);
  }
  const auto cluster_of = [&](std::size_t row) -> double { return draft.clusters[row]; };
  for (DraftColumn* column : draft.kept_columns()) {
    if (column->wanted || column->levels.size() <= most_codes) continue;
    const auto is_named_again = [&](const DraftColumn* identifier) {
      return names_the_subjects_of(*column, *identifier);
    };
    if ((!draft.clusters.empty() && names_the_subjects(*column, cluster_of)) ||
        std::ranges::any_of(identifiers, is_named_again)) {
      column->leave_out(reason, remedy);
    }
  }
}

}  // namespace dagboot
