#include "text/phrases.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "text/short_names.hpp"

namespace dagboot {

std::string with_commas(std::size_t number) {
  std::string digits = std::to_string(number);
  for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, 1, ',');
  return digits;
}

std::string counted(std::size_t number, std::string_view noun) {
  return fmt::format("{} {}{}", with_commas(number), noun, number == 1 ? "" : "s");
}

std::string duration_text(double seconds) {
  const auto rounded = [](double value, std::string_view unit) {
    const int decimals = static_cast<int>(value < 10) + static_cast<int>(value < 1);
    return fmt::format("{:.{}f} {}", value, decimals, unit);
  };
  if (seconds < 1) return rounded(1000 * seconds, "ms");
  if (seconds < 100) return rounded(seconds, "s");
  return seconds < 6000 ? rounded(seconds / 60, "min") : rounded(seconds / 3600, "h");
}

std::string p_value_text(const TestResult& test) {
  if (!test.p) return "";
  if (!test.log10_p) return test.draws ? fmt::format("< 1/{}", *test.draws) : "0";
  if (*test.log10_p < -300) return fmt::format("1e{:.0f}", *test.log10_p);
  return fmt::format("{:.2g}", *test.p);
}

std::string plain_p_text(double p) {
  constexpr double least_shown = 1e-4;
  if (p < least_shown) return "< 0.0001";
  return p < 0.001 ? fmt::format("{:.4f}", p) : fmt::format("{:.2g}", p);
}

std::string list_in_words(std::vector<std::string> items, std::size_t most) {
  if (items.size() > most + 1) {
    items[most] = with_commas(items.size() - most) + " more";
    items.resize(most + 1);
  }
  if (items.size() < 2) return items.empty() ? "" : items.front();
  return fmt::format("{} and {}", fmt::join(items.begin(), items.end() - 1, ", "), items.back());
}

std::string edge_text(const std::vector<Variable>& variables, const Edge& edge,
                      std::size_t name_width) {
  return fmt::format("{} {} {}", short_name(variables, edge.from, name_width),
                     edge.directed ? "->" : "--", short_name(variables, edge.to, name_width));
}

std::string table_text(std::size_t rows, const std::vector<Variable>& variables) {
  const std::size_t categorical = std::ranges::count_if(variables, &Variable::is_categorical);
  const std::size_t continuous = variables.size() - categorical;
  const std::string start = counted(rows, "row") + " of ";
  if (continuous == 0) return start + counted(categorical, "categorical variable");
  if (categorical == 0) return start + counted(continuous, "continuous variable");
  return fmt::format("{}{} ({} categorical, {} continuous)", start,
                     counted(variables.size(), "variable"), with_commas(categorical),
                     with_commas(continuous));
}

}  // namespace dagboot
