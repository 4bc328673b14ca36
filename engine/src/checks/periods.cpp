#include <algorithm>

#include <fmt/format.h>

#include "checks/kinds.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

bool shows_change(const Explained& by_period) {
  return by_period.is_clear() && by_period.likeness() > 0.08;
}

}  // namespace

std::vector<Check> check_periods(const Excerpt& data) {
  for (const CheckedColumn& time : data.periods) {
    // Long periods show a weak trend, and short ones the seasons.
    const CheckedColumn eras = time.in_steps(6);
    const CheckedColumn spells = time.in_steps(std::max<std::size_t>(6, data.rows() / 6));
    std::vector<std::string> changing;
    std::size_t clocks = 0;
    for (const CheckedColumn& column : data.columns) {
      const Explained by_era(column, eras);
      const Explained by_spell(column, spells);
      if (!shows_change(by_era) && !shows_change(by_spell)) continue;
      changing.push_back(column.name());
      if (by_spell.share > 0.97 && by_era.share > 0.8) ++clocks;
    }
    // One column that tells the time, as an age tells a date of birth, lets the score see it.
    if (changing.size() < 2 || clocks == 1) continue;
    return {{"serial", changing,
             fmt::format("{0} change with {1}, which is left out, so unrelated columns can seem "
                         "closely linked. If the rows are steps in time, give {1} to `time` with "
                         "`lags=1`; else add a column for the period, such as the month.",
                         excerpt_list(changing, 4), excerpt(time.name()))}};
  }
  return {};
}

}  // namespace dagboot
