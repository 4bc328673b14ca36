#include "series/time_order.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>
#include <unordered_map>

#include <fmt/format.h>

#include "cells/number.hpp"
#include "columns/moments.hpp"
#include "dagboot/stats/error.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

using Moments = std::vector<double>;

// Each reading of the stamps ends before the first that it fails on.
template <class Stamp, class Read>
Moments moments_of(const std::vector<Stamp>& stamps, const Read& read) {
  Moments moments;
  for (const Stamp& stamp : stamps) {
    const std::optional<double> moment = read(stamp);
    if (!moment) break;
    moments.push_back(*moment);
  }
  return moments;
}

Moments numeric_moments(const std::vector<std::string>& stamps, char decimal) {
  return moments_of(stamps, [&](const std::string& stamp) -> std::optional<double> {
    const std::optional<Number> number = parse_number(stamp);
    if (!number) return std::nullopt;
    const NumberMark thousands =
        decimal == ',' ? NumberMark::doubtful_point : NumberMark::doubtful_comma;
    return number->mark == thousands ? std::round(1000 * number->value) : number->value;
  });
}

// The rows by subject and time, and for each place whether it is one step after the one before.
struct Timeline {
  Timeline(Moments of_rows, const std::vector<std::uint32_t>& clusters)
      : moments(std::move(of_rows)), rows(moments.size()), follows(moments.size()) {
    const auto subject = [&](Row row) { return clusters.empty() ? 0 : clusters[row]; };
    std::iota(rows.begin(), rows.end(), 0);
    std::ranges::sort(rows, {},
                      [&](Row row) { return std::tuple(subject(row), moments[row], row); });
    std::vector<double> waits(rows.size());
    for (std::size_t place = 1; place < rows.size(); ++place) {
      if (subject(rows[place]) != subject(rows[place - 1])) continue;
      waits[place] = moments[rows[place]] - moments[rows[place - 1]];
      if (waits[place] == 0 && repeat == 0) repeat = place;
    }
    // The lower quartile is one step even where most are skipped. Months differ by a tenth.
    std::vector<double> sorted = waits;
    std::erase(sorted, 0);
    if (sorted.empty()) return;
    std::ranges::sort(sorted);
    const double step = sorted[(sorted.size() - 1) / 4];
    for (std::size_t place = 1; place < rows.size(); ++place) {
      follows[place] = std::abs(waits[place] - step) <= step / 4;
    }
  }

  std::size_t regular_steps() const { return std::count(follows.begin(), follows.end(), true); }

  Moments moments;
  std::vector<Row> rows;
  std::vector<bool> follows;
  /// The first place with the same moment as the one before; 0 if there is none.
  std::size_t repeat = 0;
};

// Every way in which all of the stamps can be read.
std::vector<Moments> readings_of(const TimeStamps& stamps, char decimal) {
  const std::size_t rows = stamps.cells.size();
  std::vector<Moments> readings{numeric_moments(stamps.cells, decimal)};
  if (readings[0].size() == rows) {
    readings.push_back(moments_of(readings[0], moment_of_digits));
  } else {
    for (const DateOrder order : {DateOrder::day_first, DateOrder::month_first}) {
      readings.push_back(moments_of(
          stamps.cells, [&](const std::string& cell) { return parse_moment(cell, order); }));
    }
  }
  const std::size_t furthest = std::ranges::max_element(readings, {}, &Moments::size)->size();
  if (furthest < rows) {
    throw InputError(
        fmt::format("{}: {} in the `time` column {} is no number or date; write it like 2024-03-01",
                    stamps.origin.place(stamps.lines[furthest]), excerpt(stamps.cells[furthest]),
                    excerpt(stamps.name)));
  }
  std::erase_if(readings, [&](const Moments& moments) { return moments.size() < rows; });
  return readings;
}

// Where the stamps can be read in two ways, the one with more regular steps is meant.
Timeline timeline_of(const Draft& draft, char decimal) {
  const TimeStamps& stamps = draft.times;
  std::vector<Moments> readings = readings_of(stamps, decimal);
  Timeline timeline(std::move(readings.front()), draft.clusters);
  if (readings.size() > 1) {
    Timeline other(std::move(readings.back()), draft.clusters);
    if (other.regular_steps() == timeline.regular_steps() && other.rows != timeline.rows) {
      throw InputError(
          fmt::format("{}: the dates in the `time` column {} may have the day or the month first; "
                      "write them like 2024-03-01",
                      draft.source, excerpt(stamps.name)));
    }
    if (other.regular_steps() > timeline.regular_steps()) timeline = std::move(other);
  }
  if (timeline.repeat == 0) return timeline;
  const Row row = timeline.rows[timeline.repeat];
  throw InputError(fmt::format(
      "{}: the time {} in column {} repeats that of {} {}; give each {}",
      stamps.origin.place(stamps.lines[row]), excerpt(stamps.cells[row]), excerpt(stamps.name),
      stamps.origin.row_word, stamps.lines[timeline.rows[timeline.repeat - 1]],
      draft.clusters.empty()
          ? "time one row, or name the column that tells the series apart with `cluster`"
          : "subject one row for each time"));
}

// Without stamps, each subject's rows follow each other as they stand.
Timeline timeline_as_written(const Draft& draft) {
  Moments places(draft.rows);
  std::vector<double> seen(draft.clusters.empty() ? 1 : std::ranges::max(draft.clusters) + 1);
  for (std::size_t row = 0; row < draft.rows; ++row)
    places[row] = ++seen[draft.clusters.empty() ? 0 : draft.clusters[row]];
  return {std::move(places), draft.clusters};
}

// Whether time falls from one row of a subject to the next more than now and then.
bool is_out_of_order(const Moments& moments, const std::vector<std::uint32_t>& clusters) {
  std::unordered_map<std::uint32_t, double> latest;
  std::size_t rises = 0;
  std::size_t falls = 0;
  for (std::size_t row = 0; row < moments.size(); ++row) {
    const double moment = moments[row];
    if (std::isnan(moment)) continue;
    double& before = latest.try_emplace(clusters.empty() ? 0 : clusters[row], moment).first->second;
    rises += moment > before ? 1 : 0;
    falls += moment < before ? 1 : 0;
    before = moment;
  }
  return 2 * falls > rises;
}

// Newest first is common, and would turn every arrow in time round.
void require_rows_in_order(const Draft& draft) {
  const DraftColumn* against = nullptr;
  for (const DraftColumn& column : draft.columns) {
    if (column.moments.empty()) continue;
    if (!is_out_of_order(column.moments, draft.clusters)) return;
    if (against == nullptr) against = &column;
  }
  if (against == nullptr) return;
  throw InputError(fmt::format(
      "{}: `lags` takes each row as the next step, but {} does not rise from row to row; give that "
      "column to `time`, or to `drop` if the rows are in order all the same",
      draft.source, excerpt(against->name)));
}

template <class Cell>
void put_in_order(std::vector<Cell>& cells, const std::vector<Row>& rows) {
  if (cells.empty()) return;
  std::vector<Cell> ordered(rows.size());
  std::ranges::transform(rows, ordered.begin(), [&](Row row) { return cells[row]; });
  cells = std::move(ordered);
}

}  // namespace

void order_in_time(Draft& draft, const ReadOptions& options, const Dialect& dialect) {
  if (!options.time && options.lags == 0) return;
  if (!options.time) require_rows_in_order(draft);
  const Timeline timeline =
      options.time ? timeline_of(draft, dialect.decimal) : timeline_as_written(draft);
  for (DraftColumn& column : draft.columns) {
    put_in_order(column.codes, timeline.rows);
    put_in_order(column.values, timeline.rows);
    put_in_order(column.moments, timeline.rows);
  }
  put_in_order(draft.clusters, timeline.rows);
  const auto dates = std::ranges::find_if(draft.columns, &DraftColumn::has_dates);
  if (options.time && !parse_number(draft.times.cells.front())) {
    draft.seconds = timeline.moments;
    put_in_order(draft.seconds, timeline.rows);
  } else if (dates != draft.columns.end()) {
    draft.seconds = dates->moments;
  }
  draft.times = {};
  draft.steps.resize(draft.rows);
  for (std::size_t row = 1; row < draft.rows; ++row) {
    draft.steps[row] = draft.steps[row - 1] + (timeline.follows[row] ? 1 : 2);
  }
}

}  // namespace dagboot
