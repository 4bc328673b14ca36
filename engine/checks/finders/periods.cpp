#include <algorithm>

#include <fmt/format.h>

#include "finders/finder.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

// Two columns that each owe this share of their variance to the date can correlate by as much,
// which some 3,000 rows turn into an edge.
constexpr double least_likeness = 0.08;
// Long periods show a weak trend, and short ones the seasons.
constexpr std::size_t era_count = 6;
constexpr std::size_t rows_per_spell = 6;
// A column that only rises with time has 1 − 1/36 of its variance between six eras, and nearly all
// between spells. A season has it between spells alone.
constexpr double least_clock_share_by_spell = 0.97;
constexpr double least_clock_share_by_era = 0.8;

bool shows_change(const Explained& by_period) {
  return by_period.is_clear() && by_period.likeness() > least_likeness;
}

}  // namespace

std::vector<Finding> find_changes_with_dates(const CheckInput& input) {
  const Excerpt& data = input.excerpt;
  // Copies of a row share its date, which would pass for a change with time.
  if (data.periods.empty() || !find_repeated_rows(input).empty()) return {};
  for (const CheckedColumn& time : data.periods) {
    const CheckedColumn eras = time.in_steps(era_count);
    const CheckedColumn spells = time.in_steps(std::max(era_count, data.rows() / rows_per_spell));
    std::vector<std::string> changing;
    std::size_t clocks = 0;
    for (const CheckedColumn& column : data.columns) {
      const Explained by_era(column, eras);
      const Explained by_spell(column, spells);
      if (!shows_change(by_era) && !shows_change(by_spell)) continue;
      changing.push_back(column.name());
      if (by_spell.share > least_clock_share_by_spell && by_era.share > least_clock_share_by_era)
        ++clocks;
    }
    // One column that tells the time, as an age tells a date of birth, lets the score see it.
    if (changing.size() < 2 || clocks == 1) continue;
    Finding finding{
        changing,
        fmt::format("{0} change with {1}, which is left out, so unrelated columns can seem "
                    "closely linked. If the rows are steps in time, give {1} to `time` with "
                    "`lags=1`; else add a column for the period, such as the month.",
                    excerpt_list(changing, 4), excerpt(time.name()))};
    // Rows that share a date are no steps in time.
    if (time.distinct() == data.rows()) finding.advice = {{"time", time.name()}, {"lags", "1"}};
    return {finding};
  }
  return {};
}

}  // namespace dagboot
