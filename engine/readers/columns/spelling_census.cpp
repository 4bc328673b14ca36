#include "columns/spelling_census.hpp"

#include "columns/levels.hpp"

namespace dagboot {

SpellingCensus::SpellingCensus(const ColumnScan& scan) {
  std::vector<double> values;
  std::vector<double> all_values;
  for (const CellSpelling& spelling : scan.spellings()) {
    if (spelling.is_gap) continue;
    if (spelling.number) {
      values.push_back(spelling.number->value);
      number_cells += spelling.count;
      continue;
    }
    if (word_cells == 0) first_word = &spelling;
    word_cells += spelling.count;
    has_plain_words = has_plain_words || !spells_infinity(spelling.content);
    if (spelling.amount) {
      all_values.push_back(spelling.amount->value);
      amount_cells += spelling.count;
    } else if (suggests_gap(spelling.content)) {
      gap_like_cells += spelling.count;
    }
  }
  all_values.insert(all_values.end(), values.begin(), values.end());
  distinct = distinct_values(values, most_codes);
  distinct_with_amounts = distinct_values(all_values, most_codes);
}

bool SpellingCensus::is_numeric() const {
  if (number_cells > 0 &&
      (!has_plain_words || (!are_codes(distinct) && number_cells >= word_cells))) {
    return true;
  }
  const std::size_t valued_cells = number_cells + amount_cells;
  const std::size_t values = distinct_with_amounts.size();
  const bool varies = values > most_codes || (values > 5 && values == valued_cells);
  return varies && valued_cells >= 9 * (word_cells - amount_cells - gap_like_cells);
}

}  // namespace dagboot
