#include "preparation/survival.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "dagboot/stats/error.hpp"
#include "text/cell_text.hpp"
#include "text/word_lists.hpp"

namespace dagboot {
namespace {

bool has_word_among(const std::string& text, std::string_view list) {
  return count_listed_words(split_words(text), list) > 0;
}

DraftColumn& survival_column(Draft& draft, const std::string& name) {
  for (DraftColumn* column : draft.kept_columns()) {
    if (column->name == name) return *column;
  }
  const auto column = std::ranges::find(draft.columns, name, &DraftColumn::name);
  throw InputError(fmt::format(
      "`survival`: column {} of {} is left out ({}); keep it, or name another", excerpt(name),
      draft.source, column == draft.columns.end() ? "it is empty" : column->left_out));
}

Level chosen_event_level(const Draft& draft, const DraftColumn& event, const std::string& given) {
  if (!given.empty()) {
    const auto level = std::ranges::find(event.levels, fold_case(given), fold_case);
    if (level != event.levels.end()) return level - event.levels.begin();
  } else if (const std::optional<std::size_t> level = event_level(event.name, event.levels)) {
    return *level;
  }
  throw InputError(fmt::format(
      "`survival`: column {} of {} holds {}, {}; name the one that is the event, as in {}",
      excerpt(event.name), draft.source, excerpt_list(event.levels),
      given.empty() ? "which does not say where the event happened" : "but not " + excerpt(given),
      excerpt(event.name + '=' + event.levels.back())));
}

struct AtTime {
  double rows = 0;
  double events = 0;
  double hazard = 0;
};

}  // namespace

std::optional<std::size_t> event_level(const std::string& name,
                                       std::span<const std::string> levels) {
  if (levels.size() != 2) return std::nullopt;
  for (const std::size_t level : {0, 1}) {
    if (has_word_among(levels[level],
                       " censored censor alive living survived active no not none ") &&
        split_words(levels[level]) != std::vector<std::string>{"no"}) {
      return 1 - level;
    }
  }
  for (const std::size_t level : {0, 1}) {
    if (has_word_among(levels[level], " dead died death deceased event failed failure relapsed "))
      return level;
  }
  // Levels ascend, so this is 1 of 0 and 1, or 2 of 1 and 2.
  if (!has_word_among(levels[1], " 1 2 yes y true t ")) return std::nullopt;
  return has_word_among(name, " censored censor censoring cnsr alive survived ") ? 0 : 1;
}

void merge_survival(Draft& draft) {
  if (!draft.survival) return;
  DraftColumn& time = survival_column(draft, draft.survival->time);
  DraftColumn& event = survival_column(draft, draft.survival->event);
  if (!event.is_categorical() || time.is_categorical()) {
    throw InputError(fmt::format(
        "`survival`: in {}, {} must hold times and {} a few levels; name the time first",
        draft.source, excerpt(time.name), excerpt(event.name)));
  }
  event.remove_unused_levels();
  const Level happened = chosen_event_level(draft, event, draft.survival->level);

  std::map<double, AtTime> times;
  double at_risk = 0;
  for (std::size_t row = 0; row < draft.rows; ++row) {
    if (time.is_gap(row) || event.is_gap(row)) continue;
    if (time.values[row] < 0) {
      throw InputError(fmt::format(
          "`survival`: column {} of {} holds the time {}, which is below 0; mend it, or make it a "
          "gap with `na`",
          excerpt(time.name), draft.source, time.values[row]));
    }
    AtTime& own = times[time.values[row]];
    ++own.rows;
    own.events += event.codes[row] == happened ? 1 : 0;
    ++at_risk;
  }
  double hazard = 0;
  for (auto& [moment, own] : times) {
    own.hazard = hazard += own.events / at_risk;
    at_risk -= own.rows;
  }

  DraftColumn risk{.name = event.name, .wanted = true};
  for (std::size_t row = 0; row < draft.rows; ++row) {
    const bool is_known = !time.is_gap(row) && !event.is_gap(row);
    risk.values.push_back(is_known ? (event.codes[row] == happened ? 1 : 0) -
                                         times[time.values[row]].hazard
                                   : std::nan(""));
  }
  risk.gaps_in_input = risk.gap_count();
  draft.notices.push_back(fmt::format(
      "Read {0} and {1} as the one variable {1}, which is higher the sooner {2} came (`survival` "
      "takes another level as in {3}).",
      excerpt(time.name), excerpt(event.name), excerpt(event.levels[happened]),
      excerpt(event.name + '=' + event.levels[happened == 0 ? event.levels.size() - 1 : 0])));
  // What was wrong with the time is now wrong with the risk.
  for (Check& check : draft.checks) std::ranges::replace(check.columns, time.name, event.name);
  time.leave_out(fmt::format("merged into {}", excerpt(event.name)));
  event = std::move(risk);
}

}  // namespace dagboot
