#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "formulas/formula.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

// A longer formula is cut short, since the check's columns name every part.
constexpr std::size_t most_terms_shown = 6;

std::string number_text(double number) { return fmt::format("{:.8g}", number); }

// "x", "2 * x" or "x / 3", for a weight above 0.
std::string weighted_text(double weight, const std::string& name) {
  if (weight == 1) return name;
  const double divisor = std::round(1 / weight);
  if (divisor > 1 && 1 / divisor == weight) return name + " / " + number_text(divisor);
  return number_text(weight) + " * " + name;
}

std::string sum_text(const Formula& formula) {
  std::vector<FormulaTerm> terms = formula.terms;
  std::stable_partition(terms.begin(), terms.end(),
                        [](const FormulaTerm& term) { return term.weight > 0; });
  std::vector<std::string> names;
  names.reserve(terms.size());
  for (const FormulaTerm& term : terms) names.push_back(term.part->source->name);
  const auto all_weigh = [&](double weight) {
    return formula.is_sum() && formula.constant == 0 &&
           std::ranges::count(terms, weight, &FormulaTerm::weight) == std::ssize(terms);
  };
  if (terms.size() > 1 && all_weigh(1 / static_cast<double>(terms.size())))
    return "the mean of " + excerpt_list(names, most_terms_shown);
  if (terms.size() > most_terms_shown && all_weigh(1))
    return "the sum of " + excerpt_list(names, most_terms_shown);

  std::string text;
  const auto add = [&](double sign, const std::string& item) {
    const char* const first = sign < 0 ? "-" : "";
    const char* const later = sign < 0 ? " - " : " + ";
    text += (text.empty() ? first : later) + item;
  };
  for (std::size_t place = 0; place < std::min(terms.size(), most_terms_shown); ++place) {
    const std::string name = excerpt(names[place]);
    add(terms[place].weight,
        weighted_text(std::abs(terms[place].weight), formula.is_sum() ? name : "ln " + name));
  }
  if (terms.size() > most_terms_shown) return text + " + ...";
  if (formula.constant != 0) add(formula.constant, number_text(std::abs(formula.constant)));
  return text;
}

// The parts whose powers have that sign, after a factor other than 1.
std::vector<std::string> factors_of(const Formula& formula, double sign, double factor = 1) {
  std::vector<std::string> factors;
  if (number_text(factor) != "1") factors.push_back(number_text(factor));
  for (const FormulaTerm& term : formula.terms) {
    const double power = sign * term.weight;
    if (power <= 0) continue;
    factors.push_back(excerpt(term.part->source->name) +
                      (power == 1 ? "" : '^' + number_text(power)));
  }
  return factors;
}

}  // namespace

std::string formula_text(const Formula& formula) {
  if (formula.divisor != nullptr)
    return fmt::format("({}) / {}", sum_text(formula), excerpt(formula.divisor->source->name));
  if (formula.scale.kind == Scale::Kind::plain) return sum_text(formula);
  const std::vector<std::string> above = factors_of(formula, 1, std::exp(formula.constant));
  const std::vector<std::string> below = factors_of(formula, -1);
  const std::string top = above.empty() ? "1" : join_texts(above, " * ");
  const std::string unit = formula.scale.whole == 1 ? "" : number_text(formula.scale.whole) + " * ";
  if (formula.scale.kind == Scale::Kind::share) {
    return fmt::format("{0}{1} / ({1} + {2})", unit, top,
                       below.empty() ? "1" : join_texts(below, " * "));
  }
  const std::string ratio = below.empty() ? top : top + " / " + join_texts(below, " / ");
  if (formula.scale.kind == Scale::Kind::growth)
    return unit.empty() ? ratio + " - 1" : fmt::format("{}({} - 1)", unit, ratio);
  if (formula.is_absolute) return '|' + ratio + '|';
  return formula.is_negated ? '-' + ratio : ratio;
}

}  // namespace dagboot
