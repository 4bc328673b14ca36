#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "finders/finder.hpp"
#include "table/series.hpp"
#include "text/cell_text.hpp"
#include "time/cycles.hpp"
#include "time/histories.hpp"

namespace dagboot {
namespace {

constexpr std::size_t most_lag_check_rows = 1999;
// A partial correlation of 0.15, below which a further lag hardly changes the edges.
constexpr double least_share_of_a_lag = 0.0225;
// Chance goes this far in one test of 150,000, and ten series take a hundred.
constexpr double lag_sigmas = 4.5;
// Beyond this many series, each is tried only with its own past.
constexpr std::size_t most_crossed_series = 20;

}  // namespace

std::vector<Finding> find_unheld_cycles(const CheckInput& input) {
  const auto sees_ranks = [](const LearnerTraits& learner) {
    return learner.sees == LearnerTraits::Sees::ranks;
  };
  if (std::ranges::all_of(input.learners, sees_ranks)) return {};
  const Cycles cycles = find_cycles(input.whole);
  // It takes two to make an edge.
  if (cycles.series.size() < 2) return {};
  Finding finding{{},
                  fmt::format("{} follow {}, which can join unrelated series. A `learner` with "
                              "score=rank or score=curves allows for it.",
                              excerpt_list(cycles.series, 4), cycles.description),
                  {advice_on_the_score()}};
  for (const Column& column : input.whole.table.columns()) {
    if (std::ranges::count(cycles.series, series_name(column.variable())) > 0)
      finding.columns.push_back(column.name());
  }
  return {finding};
}

std::vector<Finding> find_longer_memories(const CheckInput& input) {
  const Table& table = input.whole.table;
  const std::vector<Row> rows = spaced_rows(table.row_count(), most_lag_check_rows);
  const std::vector<History> histories = histories_of(table, rows);
  const Table earlier = one_step_earlier(table, input.whole.steps).select_rows(rows);
  std::vector<Numbers> waves;
  for (const Table cycles = find_cycles(input.whole).waves; const Column& wave : cycles.columns()) {
    Numbers& numbers = waves.emplace_back();
    for (const Row row : rows) numbers.push_back(wave.values()[row]);
    standardise(numbers);
  }
  std::vector<Numbers> further_back;
  further_back.reserve(histories.size());
  for (const History& history : histories) {
    const std::optional<Node> node = earlier.find(history.name);
    further_back.push_back(node ? scores_of(earlier[*node], 2).front() : Numbers(rows.size()));
  }

  const std::size_t lags = longest_lag(table);
  const bool crosses =
      histories.size() <= most_crossed_series && histories.size() * (lags + 1) * 10 <= rows.size();
  const double least = std::max(lag_sigmas * lag_sigmas, least_share_of_a_lag * rows.size());
  std::vector<std::string> names;
  for (std::size_t own = 0; own < histories.size(); ++own) {
    std::vector<const Numbers*> further;
    further.reserve(waves.size());
    for (const Numbers& wave : waves) further.push_back(&wave);
    std::vector<const Numbers*> tried{&further_back[own]};
    for (std::size_t other = 0; crosses && other < histories.size(); ++other) {
      if (other == own) continue;
      for (std::size_t lag = 1; lag < histories[other].columns.size(); ++lag)
        further.push_back(&histories[other].columns[lag]);
      tried.push_back(&further_back[other]);
    }
    const std::size_t held = further.size();
    further.insert(further.end(), tried.begin(), tried.end());
    HistoryFit fit(histories[own], further);
    fit.add(held);
    if (std::ranges::any_of(tried, [&](const Numbers*) { return fit.add(1) > least; }))
      names.push_back(histories[own].name);
  }
  if (names.empty()) return {};
  return {{names,
           fmt::format("{} still {} on what came {} steps before, and edges can stand in "
                       "for that. More lags are needed; try `lags={}`.",
                       excerpt_list(names, 4), names.size() == 1 ? "depends" : "depend", lags + 1,
                       lags + 1),
           {{"lags", std::to_string(lags + 1)}}}};
}

}  // namespace dagboot
