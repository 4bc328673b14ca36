#include "order/numbered_labels.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <map>
#include <string_view>
#include <tuple>

#include "cells/amount.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

constexpr double unbounded = std::numeric_limits<double>::infinity();

/// What may stand before the number, and the side of it on which the label then lies.
constexpr std::array<std::pair<std::string_view, int>, 26> label_openings = {{{"<=", -1},
                                                                              {"<", -2},
                                                                              {"≤", -1},
                                                                              {"under", -2},
                                                                              {"below", -2},
                                                                              {"less than", -2},
                                                                              {"fewer than", -2},
                                                                              {"younger than", -2},
                                                                              {"up to", -1},
                                                                              {"at most", -1},
                                                                              {">=", 1},
                                                                              {">", 2},
                                                                              {"≥", 1},
                                                                              {"over", 2},
                                                                              {"above", 2},
                                                                              {"more than", 2},
                                                                              {"greater than", 2},
                                                                              {"older than", 2},
                                                                              {"at least", 1},
                                                                              {"between", 0},
                                                                              {"from", 0},
                                                                              {"aged", 0},
                                                                              {"age", 0},
                                                                              {"stage", 0},
                                                                              {"grade", 0},
                                                                              {"(", 1}}};

struct NumberedLabel {
  Number start;
  int side = 0;
  /// Of a range; it settles ties between starts.
  double end = 0;
  /// What "k" or "million" multiplies the start by.
  double magnitude = 1;
  /// The first known unit after the start.
  std::string unit = {};
  /// As in "2 times a week", where a longer unit means less.
  bool is_rate = false;
};

std::optional<Number> take_label_number(std::string_view& text, bool in_interval) {
  for (const std::string_view filler : {" ", "_", "[", "$", "€", "£", " "}) {
    if (text.starts_with(filler)) text.remove_prefix(filler.size());
  }
  if (in_interval && text.starts_with("-inf")) return Number{-unbounded, NumberMark::none};
  const std::size_t run =
      text.find_first_not_of(in_interval ? "0123456789.e+-" : "0123456789.,", 1);
  for (std::size_t size = std::min({run, text.size(), std::size_t{32}}); size > 0; --size) {
    if (!is_ascii_digit(text[size - 1])) continue;
    const std::optional<Number> number = parse_number(text.substr(0, size));
    if (!number) continue;
    text.remove_prefix(size);
    return number;
  }
  return std::nullopt;
}

double magnitude_after(std::string_view text) {
  const std::vector<std::string> words = split_words(text);
  if (words.empty()) return 1;
  if (words[0] == "k" || words[0] == "thousand") return 1e3;
  return words[0] == "m" || words[0] == "million" ? 1e6 : 1;
}

/// Reads the end of a range and the units from what follows the first number.
void read_label_rest(std::string_view rest, NumberedLabel& label) {
  for (const std::string& word : split_words(rest)) {
    label.is_rate =
        label.is_rate || word.starts_with("time") || word == "per" || word == "a" || word == "x";
    if (label.unit.empty() && word != "m" && word != "in" && is_known_unit(word)) label.unit = word;
  }
  const std::size_t digit = std::ranges::find_if(rest, is_ascii_digit) - rest.begin();
  label.magnitude = magnitude_after(rest.substr(0, digit));
  rest.remove_prefix(digit);
  const std::optional<Number> end = take_label_number(rest, false);
  if (!end) return;
  label.end = end->value;
  // "10-20k" starts at 10k, but "500-1k" at 500.
  if (label.magnitude == 1 && label.start.value <= label.end)
    label.magnitude = magnitude_after(rest);
}

std::optional<NumberedLabel> parse_numbered_label(const std::string& spelled) {
  // "40-" is open above, and not negative.
  const std::optional<Number> number =
      spelled.ends_with('-') ? std::nullopt : parse_number(spelled);
  if (number) return NumberedLabel{*number};
  std::string folded = fold_case(spelled);
  std::ranges::replace(folded, '_', ' ');
  if (folded == "none" || folded == "never" || folded == "zero") return NumberedLabel{{}, -3};
  if (folded == "more") return NumberedLabel{{unbounded, NumberMark::none}};
  std::string_view text = folded;
  const bool in_interval = text.starts_with('(') || text.starts_with('[');
  int side = 0;
  for (const auto& [opening, its_side] : label_openings) {
    if (!text.starts_with(opening)) continue;
    text.remove_prefix(opening.size());
    side = its_side;
    break;
  }
  const std::optional<Number> start = take_label_number(text, in_interval);
  // "3/4" is a genotype as often as a fraction.
  if (!start || (text.size() > 1 && text[0] == '/' && is_ascii_digit(text[1]))) return std::nullopt;
  NumberedLabel label{*start, side};
  read_label_rest(text, label);
  return label;
}

using NumberedLabels = std::vector<std::optional<NumberedLabel>>;

template <class Test>
bool any_label(const NumberedLabels& labels, Test test) {
  return std::ranges::any_of(labels, [&](const auto& label) { return label && test(*label); });
}

/// "1,000" and "1.000" are a thousand, unless another label shows that mark to be decimal.
double label_start(const NumberedLabel& label, bool has_points, bool has_commas) {
  const bool grouped = (label.start.mark == NumberMark::doubtful_point && !has_points) ||
                       (label.start.mark == NumberMark::doubtful_comma && !has_commas);
  return label.start.value * label.magnitude * (grouped ? 1000 : 1);
}

}  // namespace

ScalePlaces place_numbered_labels(const std::vector<std::string>& labels) {
  NumberedLabels parsed(labels.size());
  std::ranges::transform(labels, parsed.begin(), parse_numbered_label);
  const auto shows = [&](NumberMark mark) {
    return any_label(parsed, [&](const auto& label) { return label.start.mark == mark; });
  };
  const bool has_points = shows(NumberMark::point);
  const bool has_commas = shows(NumberMark::comma);
  const bool has_rates = any_label(parsed, [](const auto& label) { return label.is_rate; });
  ScalePlaces places(labels.size());
  std::string unit;
  std::map<std::tuple<double, int, double>, std::size_t> by_key;
  for (std::size_t i = 0; i < labels.size(); ++i) {
    const std::optional<NumberedLabel>& label = parsed[i];
    if (!label) continue;
    if (unit.empty()) unit = label->unit;
    const double scale = label->unit.empty() ? 1 : unit_ratio(label->unit, unit).value_or(0);
    if (scale == 0 || (scale != 1 && has_rates)) return places;
    const double start = label_start(*label, has_points, has_commas) * scale;
    if (!by_key.try_emplace({start, label->side, label->end}, i).second) return places;
  }
  double place = 0;
  for (const auto& entry : by_key) places[entry.second] = place++;
  return places;
}

}  // namespace dagboot
