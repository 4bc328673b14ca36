#include "columns/fillers.hpp"

#include <algorithm>
#include <cmath>

#include "cells/number.hpp"
#include "text/cell_text.hpp"
#include "text/word_lists.hpp"

namespace dagboot {
namespace {

// With more, it is no answer on a form.
constexpr std::size_t most_levels_of_an_answer = 16;

// The higher, the more it says "not asked"; 0 for an ordinary answer.
int emptiness_of(const std::string& level) {
  const std::string phrase = join_texts(split_words(level), "");
  if (is_listed_word(phrase,
                     " notapplicable notasked skipped doesnotapply inapplicable legitimateskip "))
    return 2;
  return is_listed_word(phrase, " no none never notatall unchecked notselected ") ? 1 : 0;
}

// A code that lies apart from the scale, or else its 0, or else the bottom of a rating.
std::optional<Level> filler_among(const std::vector<double>& ascending) {
  constexpr double least_high_code = 9;
  const std::size_t last = ascending.size() - 1;
  if (last > 1 && ascending[0] < 0 && ascending[1] - ascending[0] > 1 && ascending[1] >= 0)
    return 0;
  if (last > 1 && ascending[last] >= least_high_code && ascending[last] > ascending[last - 1] + 3 &&
      std::fmod(ascending[last], 10) >= 7) {
    return last;
  }
  const auto zero = std::ranges::find(ascending, 0);
  if (zero != ascending.end()) return zero - ascending.begin();
  return last > 1 && ascending[0] == 1 ? std::optional<Level>(0) : std::nullopt;
}

}  // namespace

std::optional<Filler> filler_of(const Draft& draft, std::size_t column) {
  const std::vector<std::string>& levels = draft.columns[column].levels;
  if (levels.empty()) return Filler{column};
  if (levels.size() > most_levels_of_an_answer) return std::nullopt;
  std::vector<double> numbers;
  for (const std::string& level : levels) {
    if (const std::optional<Number> number = parse_number(level)) numbers.push_back(number->value);
  }
  if (numbers.size() == levels.size()) {
    const std::optional<Level> level = filler_among(numbers);
    return level ? std::optional(Filler{column, *level}) : std::nullopt;
  }
  const auto emptiest = std::ranges::max_element(levels, {}, emptiness_of);
  if (emptiness_of(*emptiest) == 0) return std::nullopt;
  return Filler{column, static_cast<Level>(emptiest - levels.begin())};
}

bool is_screened_by(const Draft& draft, std::size_t column, std::size_t earlier) {
  const DraftColumn& gate = draft.columns[earlier];
  const DraftColumn& answers = draft.columns[column];
  const std::optional<Filler> filler = filler_of(draft, column);
  if (earlier > column || !filler || gate.levels.size() != 2) return false;
  std::optional<bool> is_first_level;
  for (std::size_t row = 0; row < draft.rows; ++row) {
    if (gate.is_gap(row) || answers.is_gap(row)) continue;
    const bool agree = filler->is_at(answers, row) == (gate.codes[row] == 0);
    if (is_first_level.value_or(agree) != agree) return false;
    is_first_level = agree;
  }
  return true;
}

}  // namespace dagboot
