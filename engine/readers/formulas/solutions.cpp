#include "formulas/solutions.hpp"

#include <algorithm>
#include <tuple>

#include "formulas/fitting.hpp"
#include "text/cell_text.hpp"
#include "text/word_lists.hpp"

namespace dagboot {
namespace {

constexpr int most_digits_by_hand = 2;
// An equation that follows from others is solved for the next column, and three is as far as that
// goes.
constexpr std::size_t most_solutions = 3;

bool names_a_result(const std::string& name) {
  constexpr std::string_view words =
      " total tot sum mean avg average overall rate ratio share pct percent percentage proportion "
      "bmi index diff difference change delta gain per density net profit margin ";
  return count_listed_words(split_words(name), words) > 0;
}

std::vector<std::size_t> positions_of(const std::vector<FormulaTerm>& terms) {
  std::vector<std::size_t> positions;
  positions.reserve(terms.size());
  for (const FormulaTerm& term : terms) positions.push_back(term.part->position);
  return positions;
}

// The terms of the equation that has 0 on its left side.
std::vector<FormulaTerm> all_terms_of(const Formula& formula) {
  std::vector<FormulaTerm> terms = formula.terms;
  terms.push_back({formula.column, -1});
  if (formula.divisor != nullptr) terms.push_back({formula.divisor});
  std::ranges::sort(terms, {}, [](const FormulaTerm& term) { return term.part->position; });
  return terms;
}

}  // namespace

Derivation derivation_of(const Formula& formula) {
  std::vector<std::size_t> parts = columns_of(formula);
  std::erase(parts, formula.column->position);
  return {formula.column->position, parts, "= " + formula_text(formula)};
}

std::vector<std::size_t> columns_of(const Formula& formula) {
  return positions_of(all_terms_of(formula));
}

bool is_fitted(const Formula& formula) { return formula.digits > most_digits_by_hand; }

// The likeliest result is named like one, or stands against three or more of the other sign, or
// else comes last.
std::vector<Derivation> solutions_of(const Formula& formula, const NumberTable& table) {
  if (formula.divisor != nullptr) {
    Formula swapped = formula;
    std::swap(swapped.column, swapped.divisor);
    const auto claim = [](const NumberColumn* own) {
      return std::pair(names_a_result(own->source->name), own->position);
    };
    return {derivation_of(claim(swapped.column) > claim(formula.column) ? swapped : formula)};
  }
  if (formula.scale != formula.parts_scale || formula.terms.size() == 1 ||
      formula.column->distinct <= 2)
    return {derivation_of(formula)};
  std::vector<FormulaTerm> terms = all_terms_of(formula);
  const auto rising =
      std::ranges::count_if(terms, [](FormulaTerm term) { return term.weight > 0; });
  const bool has_odd_one = formula.is_sum() && terms.size() > 3;
  std::ranges::sort(terms, std::greater(), [&](const FormulaTerm& term) {
    const bool is_odd = has_odd_one && (term.weight > 0 ? rising : std::ssize(terms) - rising) == 1;
    return std::tuple(term.part->distinct > 2, is_odd, names_a_result(term.part->source->name),
                      term.part->position);
  });
  std::vector<Derivation> solutions;
  const std::size_t wanted = is_fitted(formula) ? 1 : most_solutions;
  for (std::size_t place = 0; place < std::min(wanted, terms.size()); ++place) {
    Formula solved{terms[place].part, formula.scale, formula.parts_scale, all_terms_of(formula)};
    std::erase_if(solved.terms,
                  [&](const FormulaTerm& term) { return term.part == solved.column; });
    const auto fitted = solved.column == formula.column ? formula : fit_formula(solved, table);
    if (fitted) solutions.push_back(derivation_of(*fitted));
  }
  if (solutions.empty()) solutions.push_back(derivation_of(formula));
  return solutions;
}

}  // namespace dagboot
