#include "choice/score_plan.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <utility>

#include <fmt/format.h>

#include "choice/codes.hpp"
#include "choice/pilot.hpp"
#include "choice/values_or_ranks.hpp"
#include "text/cell_text.hpp"
#include "threads/parallel_if_costly.hpp"

namespace dagboot {
namespace {

// Enough to tell which score fits, and few enough to cost less than one replicate of a long table.
constexpr std::size_t most_pilot_rows = 5000;
// A rarer level has one row or none in a half.
constexpr std::size_t least_counted_level_rows = 3;
// The days of a month. More different whole numbers are more likely counts.
constexpr std::size_t most_code_values = 32;
// Few whole numbers are as often codes as ratings, so their own order is no help with another's.
constexpr std::size_t most_unscored_levels = 4;
// In log-likelihood per row, what counting loses on a cut measurement or a rating of five levels or
// more. It was set so that the mixed and the categorical problems of docs/accuracy.md each get
// their better score.
constexpr double cost_of_many_levels = 0.05;
// A slip of units hits few rows. More are the tails of skewed columns, unless they stand apart.
constexpr std::size_t most_slipped_rows = 3;

Table sorted_by_name(const Table& table) {
  std::vector<Node> order(table.column_count());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](Node node) -> const std::string& { return table[node].name(); });
  return table.select_columns(order);
}

Table pilot_rows_of(const Table& table) {
  if (table.row_count() <= most_pilot_rows) return table;
  return table.select_rows(spaced_rows(table.row_count(), most_pilot_rows));
}

// More levels keep more of a measurement, but thin out the tables of its children. As a histogram's
// bins do, they grow with the cube root of the rows.
std::size_t quantiles_for(std::size_t rows) {
  // Three show a U, and eight keep 95% of a normal variable's variance.
  constexpr std::size_t fewest = 3;
  constexpr std::size_t most = 8;
  return std::clamp<std::size_t>(std::lround(std::cbrt(static_cast<double>(rows)) / fewest), fewest,
                                 most);
}

// One column, read both ways.
struct Readings {
  Readings() = default;
  explicit Readings(const Column& column) {
    if (column.is_categorical()) {
      category = Recoding::of_levels(column, least_counted_level_rows);
      is_graded = !column.variable().order.empty() && category.levels() > 2;
      return;
    }
    const std::vector<double> sorted = sorted_values(column);
    category = Recoding::of_quantiles(sorted, quantiles_for(sorted.size()));
    is_graded = is_measurement = category.levels() > 1;
    Recoding distinct = Recoding::of_distinct_values(sorted);
    const auto is_whole = [](double value) { return value == std::floor(value); };
    if (distinct.levels() <= most_code_values && std::ranges::all_of(sorted, is_whole)) {
      as_codes = std::move(distinct);
    }
  }

  /// Gives up the order if it misleads. `column` has the rows of `others`.
  void check_order(const Column& column, const Table& others) {
    if (as_codes) {
      std::vector<Level> ascending(as_codes->levels());
      std::iota(ascending.begin(), ascending.end(), 0);
      has_false_order = order_misleads((*as_codes)(column), ascending, others);
      if (has_false_order) category = *as_codes;
    } else if (is_graded && column.is_categorical()) {
      has_false_order = order_misleads(column, column.variable().order, others);
    }
    if (has_false_order) is_graded = is_measurement = false;
  }

  Recoding category;
  /// For a continuous column of few whole numbers.
  std::optional<Recoding> as_codes;
  bool is_graded = false;
  bool is_measurement = false;
  bool has_false_order = false;
};

template <class IsRecoded>
Table recoded(const Table& table, const std::vector<Readings>& readings,
              const IsRecoded& is_recoded) {
  std::vector<Column> columns = table.columns();
  for (std::size_t i = 0; i < columns.size(); ++i) {
    if (std::invoke(is_recoded, readings[i])) columns[i] = readings[i].category(columns[i]);
  }
  return Table(std::move(columns));
}

Table as_categories(const Table& table, const std::vector<Readings>& readings) {
  return recoded(table, readings, [](const Readings&) { return true; });
}

std::vector<Readings> readings_of(const Table& table, const Table& pilot) {
  std::vector<Readings> readings(table.column_count());
  const auto cycles = static_cast<double>(100 * table.column_count() * table.row_count());
  parallel_if_costly(readings.size(), cycles,
                     [&](std::size_t i) { readings[i] = Readings(table[i]); });
  std::vector<Column> partners = as_categories(pilot, readings).columns();
  for (std::size_t i = 0; i < partners.size(); ++i) {
    if (readings[i].is_graded && pilot[i].level_count() > most_unscored_levels)
      partners[i] = pilot[i];
  }
  const Table cut(std::move(partners));
  parallel_if_costly(readings.size(), cycles,
                     [&](std::size_t i) { readings[i].check_order(pilot[i], cut); });
  return readings;
}

// In the units of `advantage_of_lines`, what that does not see: a cut measurement no longer
// separates its causes from its effects, and the many levels of a rating hide further parents.
double cost_of_counting(const Readings& column) {
  const bool has_many = column.is_measurement || column.category.levels() > most_unscored_levels;
  return column.is_graded && has_many ? cost_of_many_levels : 0;
}

struct ChosenScore {
  bool uses_ranks;
  const char* reason;
  std::size_t clear_edges = 0;
};

ChosenScore choose_score(const Table& rows, const std::vector<Readings>& readings) {
  const std::size_t measurements = std::ranges::count_if(readings, &Readings::is_measurement);
  if (2 * measurements > readings.size()) return {true, "most columns are measurements"};
  const Table cut = as_categories(rows, readings);
  const Dag pilot = pilot_network(cut);
  const std::size_t edges = pilot.arcs().size();
  if (std::ranges::none_of(readings, &Readings::is_graded)) {
    return {false, "the columns are categories", edges};
  }
  if (edges == 0) return {true, "some columns are measurements or ratings"};
  double advantage =
      advantage_of_lines(pilot, recoded(rows, readings, &Readings::has_false_order), cut);
  for (const Readings& column : readings) advantage += cost_of_counting(column);
  if (advantage > 0) {
    return {true, "trends describe the columns better than tables of counts do"};
  }
  return {false, "such tables describe the columns better than trends do", edges};
}

// The log odds against an edge.
double cost_of_a_parent(std::size_t variables, std::size_t clear_edges) {
  // Below this, the shuffled copies join so many pairs that true edges are no longer firm.
  constexpr double least_cost = 2.7;
  // These keep chance from joining a few columns of which none are related.
  constexpr std::size_t added_pairs = 200;
  // The odds against a pair where no edge is clear, per pair, and how much each clear edge lowers
  // them: together about three edges for each clear one. Tuned on the benchmark networks.
  constexpr double odds_per_pair = 1.5;
  constexpr std::size_t weight_of_a_clear_edge = 5;
  const std::size_t pairs = variables * (variables - 1) / 2 + added_pairs;
  return std::max(least_cost,
                  std::log(odds_per_pair * static_cast<double>(pairs) /
                           static_cast<double>(weight_of_a_clear_edge * clear_edges + 1)));
}

// Such as "'a'", "'a' and 'b'" or "'a', 'b' and 5 more".
template <class IsListed>
std::string listed(const Table& table, const std::vector<Readings>& readings,
                   const IsListed& is_listed) {
  std::vector<std::string> names;
  for (std::size_t i = 0; i < readings.size(); ++i) {
    if (std::invoke(is_listed, readings[i])) names.push_back(fmt::format("'{}'", table[i].name()));
  }
  if (names.size() < 2) return names.empty() ? "" : names[0];
  if (names.size() == 2) return fmt::format("{} and {}", names[0], names[1]);
  return fmt::format("{}, {} and {}", names[0], names[1],
                     names.size() == 3 ? names[2] : fmt::format("{} more", names.size() - 2));
}

}  // namespace

ScorePlan::ScorePlan(const Table& data, bool needs_ranks) : rows_(data.row_count()) {
  const Table table = sorted_by_name(data);
  const Table pilot = pilot_rows_of(table);
  const std::vector<Readings> readings = readings_of(table, pilot);
  const ChosenScore chosen =
      needs_ranks ? ChosenScore{true, "hidden factors need it"} : choose_score(pilot, readings);
  uses_ranks_ = chosen.uses_ranks;
  reason_ = chosen.reason;
  per_parent_ = cost_of_a_parent(table.column_count(), chosen.clear_edges);
  for (std::size_t i = 0; i < readings.size(); ++i) {
    ColumnPlan& plan = columns_[table[i].name()];
    if (uses_ranks_ ? readings[i].has_false_order : !readings[i].category.only_renames())
      plan.recoding = readings[i].category;
    if (readings[i].has_false_order) labels_.push_back(table[i].name());
  }
  const std::string names =
      listed(table, readings, uses_ranks_ ? &Readings::has_false_order : &Readings::is_measurement);
  if (!names.empty()) {
    remarks_.push_back(
        uses_ranks_
            ? fmt::format("it reads the values of {} as labels, since their order hides a relation",
                          names)
            : fmt::format("it cuts {} at quantiles", names));
  }
  if (!uses_ranks_) return;
  join_rare_labels(table);
  plan_ranks(table);
}

// A family's work grows with the cube of its columns. So labels of many levels share as many
// columns as one of them may have alone.
void ScorePlan::join_rare_labels(const Table& data) {
  constexpr std::size_t fewest_levels_kept = 12;
  std::vector<const Column*> wide;
  std::size_t columns = 0;
  for (const Column& column : data.columns()) {
    if (column.level_count() <= fewest_levels_kept || !column.variable().order.empty()) continue;
    wide.push_back(&column);
    columns += std::min(column.level_count(), RankBlocks::most_levels);
  }
  if (columns <= RankBlocks::most_levels) return;
  const std::size_t kept = std::max(fewest_levels_kept, RankBlocks::most_levels / wide.size());
  std::vector<std::string> names;
  for (const Column* column : wide) {
    if (column->level_count() <= kept + 1) continue;
    columns_.at(column->name()).recoding =
        Recoding::of_levels(*column, least_counted_level_rows, kept);
    names.push_back(column->name());
  }
  if (!names.empty())
    remarks_.push_back(fmt::format("it joins all but the {} commonest levels of {}", kept,
                                   excerpt_list(names, 3)));
}

void ScorePlan::plan_ranks(const Table& data) {
  const auto cycles = static_cast<double>(100 * data.column_count() * data.row_count());
  std::vector<UsualRange> ranges(data.column_count());
  parallel_if_costly(ranges.size(), cycles,
                     [&](std::size_t i) { ranges[i] = UsualRange(sorted_values(data[i])); });
  const std::vector<Row> wild = wild_rows(data, ranges);
  const std::size_t apart = std::ranges::count_if(ranges, &UsualRange::ends_at_a_void);
  has_wild_rows_ =
      !wild.empty() && (wild.size() <= most_slipped_rows || apart >= fewest_wild_cells(ranges));
  if (has_wild_rows_) {
    remarks_.push_back(fmt::format(
        "it passes over the measurements of {} far outside all others",
        wild.size() == 1 ? "1 row that lies" : fmt::format("{} rows that lie", wild.size())));
  }
  const Table tamed = has_wild_rows_ ? with_medians_in(data, ranges, wild) : data;
  const std::vector<bool> keep_values = columns_to_keep_as_values(tamed, pilot_rows_of(tamed));
  for (std::size_t i = 0; i < ranges.size(); ++i) {
    ColumnPlan& plan = columns_.at(data[i].name());
    plan.range = ranges[i];
    plan.keeps_values = keep_values[i];
  }
}

std::vector<std::string_view> ScorePlan::scores(bool needs_curves) const {
  if (uses_ranks_) return {needs_curves ? "curves" : "rank"};
  return {"adaptive", "bic"};
}

std::string ScorePlan::sentence(const ScoreEntry& score) const {
  const char* const way =
      uses_ranks_ ? "looks for columns that rise or fall together" : "compares tables of counts";
  std::string text =
      score.follows_curves
          ? fmt::format(
                "the score is {}, which follows curves and interactions, since straight lines draw "
                "other edges",
                score.name)
          : fmt::format("the score is {}, which {}, since {}", score.name, way, reason_);
  for (const std::string& remark : remarks_) text += "; " + remark;
  return text;
}

std::unique_ptr<Sample> ScorePlan::sample_of(const Table& resample) const {
  std::vector<UsualRange> ranges;
  std::vector<bool> keeps_values;
  for (const Column& column : resample.columns()) {
    const ColumnPlan& plan = columns_.at(column.name());
    ranges.push_back(plan.range);
    keeps_values.push_back(plan.keeps_values);
  }
  std::vector<Column> columns =
      (has_wild_rows_ ? with_medians_in(resample, ranges, wild_rows(resample, ranges)) : resample)
          .columns();
  for (Column& column : columns) {
    const std::optional<Recoding>& recoding = columns_.at(column.name()).recoding;
    if (recoding) column = (*recoding)(column);
  }
  if (uses_ranks_)
    return std::make_unique<Sample>(Table(std::move(columns)), AsRanks{std::move(keeps_values)});
  return std::make_unique<Sample>(Table(std::move(columns)));
}

}  // namespace dagboot
