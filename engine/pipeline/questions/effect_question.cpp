#include "questions/effect_question.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include <fmt/format.h>

#include "cells/number.hpp"
#include "effects/effect_sizes.hpp"
#include "jobs/left_out.hpp"
#include "table/level_groups.hpp"
#include "text/cell_text.hpp"
#include "text/names.hpp"

namespace dagboot {
namespace {

// Each half must be able to fit a few slopes.
constexpr std::size_t fewest_rows_of_an_effect = 20;
// More comparisons could not be read.
constexpr std::size_t most_levels_of_a_cause = 20;
// They measure an effect to half a percent of the outcome's spread, and each fit copies them.
constexpr std::size_t most_rows_of_an_effect = 200'000;

void require_halves_of_one_learner(const RunSettings& settings) {
  if (settings.bootstrap != BootstrapKind::halves || settings.replicates < 2) {
    throw InputError(
        "`effect()` takes the graph from one half of the rows and the estimate from the other, so "
        "it needs `bootstrap=halves` and at least two `replicates`");
  }
  if (settings.learners.size() > 1) throw InputError("`effect()` takes one learner; give just one");
}

// Splits "COLUMN=LEVEL" at the first sign that follows the name of a column.
std::pair<std::string, std::string> column_and_level(const std::string& text, const Table& table) {
  for (std::size_t sign = text.find('='); !table.find(text) && sign != std::string::npos;
       sign = text.find('=', sign + 1)) {
    if (table.find(text.substr(0, sign))) return {text.substr(0, sign), text.substr(sign + 1)};
  }
  return {text, ""};
}

std::optional<Level> counted_level(const Column& outcome, const std::string& named) {
  const std::vector<std::string>& levels = outcome.variable().levels;
  if (!named.empty()) {
    const auto level = std::ranges::find(levels, named);
    if (level != levels.end()) return level - levels.begin();
    throw InputError(fmt::format(
        "`to` names the level {}, but {} {}", excerpt(named), excerpt(outcome.name()),
        levels.empty() ? "is a measurement; name it alone" : "has " + excerpt_list(levels)));
  }
  if (!numbers_in(outcome).empty()) return std::nullopt;
  if (const std::vector<Level> order = order_for_effects(outcome.variable()); !order.empty())
    return order.back();
  const std::vector<std::size_t> counts = level_counts(outcome);
  return std::ranges::max_element(counts) - counts.begin();
}

std::vector<Level> compared_levels(const Column& cause, const std::vector<Row>& rows) {
  std::vector<Level> levels = order_for_effects(cause.variable());
  if (levels.empty()) {
    levels.resize(cause.level_count());
    std::iota(levels.begin(), levels.end(), 0);
  }
  std::vector<std::size_t> counts(cause.level_count());
  for (const Row row : rows) ++counts[cause.codes()[row]];
  std::erase_if(levels, [&](Level level) { return counts[level] < fewest_rows_of_an_indicator; });
  if (levels.size() >= 2 && levels.size() <= most_levels_of_a_cause) return levels;
  throw InputError(fmt::format(
      "`from` names {}, which has {} with at least {} rows; an effect compares from 2 to {}",
      excerpt(cause.name()), count_of(levels.size(), "level"), fewest_rows_of_an_indicator,
      most_levels_of_a_cause));
}

void refuse_a_computed_cause(const std::string& cause, const Knowledge& knowledge) {
  std::vector<std::string> parts;
  for (const NamedArc& arc : knowledge.computed) {
    if (arc.to == cause) parts.push_back(arc.from);
  }
  if (parts.empty()) return;
  throw InputError(fmt::format(
      "`from` names {}, which follows from {} and cannot change while they stay; ask about one of "
      "them, or leave them out with `drop`",
      excerpt(cause), excerpt_list(parts)));
}

}  // namespace

Numbers numbers_in(const Column& column) {
  if (!column.is_categorical()) return {column.values().begin(), column.values().end()};
  if (column.level_count() <= 2 || column.variable().order.empty()) return {};
  Numbers of_levels;
  for (const std::string& level : column.variable().levels) {
    const std::optional<Number> number = parse_number(level);
    if (!number) return {};
    of_levels.push_back(number->value);
  }
  Numbers numbers(column.size());
  std::ranges::transform(column.codes(), numbers.begin(), [&](Level code) {
    return code == gap_level ? std::nan("") : of_levels[code];
  });
  return numbers;
}

Numbers indicator_of(const Column& column, Level level) {
  Numbers numbers(column.size());
  std::ranges::transform(column.codes(), numbers.begin(),
                         [&](Level code) { return code == level ? 1 : 0; });
  return numbers;
}

EffectQuestion resolve_effect_question(const NamedArc& asked, const Dataset& data,
                                       const RunSettings& settings) {
  require_halves_of_one_learner(settings);
  const auto [name, level] = column_and_level(asked.to, data.table);
  const Column& cause = asked_column(data, asked.from, "`from`");
  const Column& outcome = asked_column(data, name, "`to`");
  if (name == asked.from)
    throw InputError(
        fmt::format("`from` and `to` both name {}; name two different variables", excerpt(name)));
  refuse_a_computed_cause(asked.from, settings.knowledge);
  if (cause.variable().lag > 1) {
    throw InputError(fmt::format(
        "`from` names {}, but no edge joins two lagged columns, so what lies between it and the "
        "present is not known; ask about the step just before",
        excerpt(asked.from)));
  }

  EffectQuestion question{NameIndex(settings.variables).at({asked.from, name}, "the effect"),
                          counted_level(outcome, level)};
  std::vector<Row> rows = rows_with_both(cause, outcome);
  if (rows.size() < fewest_rows_of_an_effect) {
    throw InputError(
        fmt::format("only {} both {} and {}; an effect needs at least {}",
                    count_of(rows.size(), "row") + (rows.size() == 1 ? " has" : " have"),
                    excerpt(asked.from), excerpt(name), fewest_rows_of_an_effect));
  }
  const bool is_coded = cause.is_categorical() && cause.level_count() <= most_levels_of_a_cause &&
                        std::ranges::count(settings.traits.front().labels, cause.name()) > 0;
  if (is_coded || numbers_in(cause).empty()) {
    question.levels = compared_levels(cause, rows);
    std::erase_if(rows, [&](Row row) {
      return std::ranges::count(question.levels, cause.codes()[row]) == 0;
    });
  }
  for (const Row place : spaced_rows(rows.size(), most_rows_of_an_effect))
    question.rows.push_back(rows[place]);
  return question;
}

}  // namespace dagboot
