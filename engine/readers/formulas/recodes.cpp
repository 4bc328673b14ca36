#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

#include <fmt/format.h>

#include "formulas/search.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

// The log odds against unrelated columns agreeing so well, which outweigh 10^10 pairs.
constexpr double least_log_odds_of_a_recode = 25;
// A cut through values that were rounded later leaves a few rows on both sides of it.
constexpr double most_share_on_a_cut = 0.05;
// A cut runs through the values. Groups that lie apart, by this many times the usual distance
// between two neighbouring values, cause the measurement and were not made from it.
constexpr double most_spacings_across_a_cut = 10;
// Close measurements may have the same order in fewer rows.
constexpr std::size_t fewest_steps_of_a_curve = 30;

// A level's number or a value; NaN for a gap.
double cell_key(const DraftColumn& column, std::size_t row) {
  if (!column.is_categorical()) return column.values[row];
  const Level code = column.codes[row];
  return code == gap_level ? std::numeric_limits<double>::quiet_NaN() : code;
}

// −ln of the chance of drawing these cells from their own frequencies.
double surprise_of(const std::vector<double>& keys) {
  std::map<double, double> counts;
  for (const double key : keys) ++counts[key];
  double surprise = 0;
  for (const auto& [key, count] : counts)
    surprise += count * std::log(static_cast<double>(keys.size()) / count);
  return surprise;
}

class LevelLookup {
 public:
  explicit LevelLookup(std::size_t rows) : rows_(rows) {}

  // Whether each level of the source always comes with one cell. Most pairs fail in a few rows.
  bool gives(const DraftColumn& source, const DraftColumn& column) {
    seen_.assign(source.levels.size(), std::numeric_limits<double>::quiet_NaN());
    for (std::size_t row = 0; row < rows_; ++row) {
      const Level code = source.codes[row];
      const double key = cell_key(column, row);
      if (code == gap_level || std::isnan(key)) continue;
      if (std::isnan(seen_[code])) seen_[code] = key;
      if (seen_[code] != key) return false;
    }
    // The first row of a level agrees with itself.
    std::vector<bool> is_known(source.levels.size());
    std::vector<double> repeats;
    for (std::size_t row = 0; row < rows_; ++row) {
      const Level code = source.codes[row];
      if (code == gap_level || column.is_gap(row)) continue;
      if (is_known[code]) repeats.push_back(cell_key(column, row));
      is_known[code] = true;
    }
    return surprise_of(repeats) >= least_log_odds_of_a_recode;
  }

 private:
  std::size_t rows_;
  std::vector<double> seen_;
};

void find_level_recodes(const Draft& draft, Construction& found) {
  std::vector<std::size_t> sources;
  for (std::size_t j = 0; j < draft.columns.size(); ++j) {
    if (draft.columns[j].is_kept() && draft.columns[j].is_categorical()) sources.push_back(j);
  }
  // A country follows from its region rather than from its town.
  std::ranges::stable_sort(sources, {},
                           [&](std::size_t j) { return draft.columns[j].levels.size(); });
  LevelLookup lookup(draft.rows);
  for (const std::size_t from : sources) {
    const DraftColumn& source = draft.columns[from];
    for (std::size_t j = 0; j < draft.columns.size(); ++j) {
      const DraftColumn& column = draft.columns[j];
      if (!column.is_kept() || column.levels.size() > source.levels.size() ||
          found.are_copies(from, j) || !lookup.gives(source, column)) {
        continue;
      }
      if (column.is_categorical() && lookup.gives(column, source) &&
          share_their_rows(source, column, draft.rows)) {
        found.join_copies(from, j);
      } else {
        found.equations.push_back({{j, {from}, "follows from " + excerpt(source.name)}});
      }
    }
  }
}

// The rows that have a value, in its order.
std::vector<Row> rows_by_value(const DraftColumn& source, std::vector<Row> rows) {
  std::erase_if(rows, [&](Row row) { return source.is_gap(row); });
  std::ranges::stable_sort(rows, {}, [&](Row row) { return source.values[row]; });
  return rows;
}

// A column's cells in the order of a measurement.
class Staircase {
 public:
  explicit Staircase(const DraftColumn& column) : column_(column) {}

  // False once a level comes back, or a measurement turns round.
  bool climbs(const DraftColumn& source, const std::vector<Row>& rows) {
    for (std::size_t first = 0, end = 0; first < rows.size(); first = end) {
      double key = std::numeric_limits<double>::quiet_NaN();
      bool is_mixed = false;
      for (; end < rows.size() && source.values[rows[end]] == source.values[rows[first]]; ++end) {
        const double own = cell_key(column_, rows[end]);
        if (std::isnan(key)) key = own;
        is_mixed = is_mixed || (!std::isnan(own) && own != key);
      }
      if (is_mixed) {
        rows_on_cuts_ += static_cast<double>(end - first);
        if (++mixed_ >= column_.levels.size()) return false;
      } else if (!std::isnan(key) && !steps_to(key, source.values[rows[first]])) {
        return false;
      }
    }
    return steps_.size() > 1 &&
           rows_on_cuts_ <= most_share_on_a_cut * static_cast<double>(rows.size());
  }

  /// The lowest value of each step but the first.
  std::vector<double> cuts() const {
    std::vector<double> lows;
    for (std::size_t step = 1; step < steps_.size(); ++step) lows.push_back(steps_[step].low);
    return lows;
  }

  bool has_steps_apart() const {
    const auto lie_apart = [](const Step& below, const Step& above) {
      return above.low - below.high >
             most_spacings_across_a_cut * std::max(below.spacing(), above.spacing());
    };
    return column_.is_categorical() &&
           std::ranges::adjacent_find(steps_, lie_apart) != steps_.end();
  }

 private:
  struct Step {
    double key;
    double low;
    double high = low;
    double values = 1;

    double spacing() const { return values > 1 ? (high - low) / (values - 1) : 0; }
  };

  bool steps_to(double key, double value) {
    if (!steps_.empty() && key == steps_.back().key) {
      steps_.back().high = value;
      ++steps_.back().values;
      return true;
    }
    const bool goes_back =
        column_.is_categorical()
            ? std::ranges::count(steps_, key, &Step::key) > 0
            : steps_.size() > 1 && (key > steps_.back().key) != (steps_[1].key > steps_[0].key);
    steps_.push_back({key, value});
    return !goes_back;
  }

  const DraftColumn& column_;
  std::vector<Step> steps_;
  std::size_t mixed_ = 0;
  double rows_on_cuts_ = 0;
};

// Tells most pairs apart in three or four rows, with no memory.
bool may_climb(const DraftColumn& source, const DraftColumn& column, const std::vector<Row>& rows) {
  std::size_t changes = 0;
  bool rises = false;
  bool falls = false;
  double before = std::numeric_limits<double>::quiet_NaN();
  for (std::size_t place = 0; place < rows.size(); ++place) {
    const double key = cell_key(column, rows[place]);
    if (std::isnan(key) ||
        (place > 0 && source.values[rows[place]] == source.values[rows[place - 1]]))
      continue;
    rises = rises || key > before;
    falls = falls || key < before;
    changes += key > before || key < before ? 1 : 0;
    if (column.is_categorical() ? changes >= column.levels.size() : rises && falls) return false;
    before = key;
  }
  return changes > 0;
}

std::string cuts_text(const DraftColumn& source, std::span<const double> cuts) {
  constexpr std::size_t most_cuts_shown = 6;
  if (cuts.size() > most_cuts_shown) return "rises or falls in steps with " + excerpt(source.name);
  std::vector<std::string> numbers;
  for (const double cut : cuts) numbers.push_back(fmt::format("{:.6g}", cut));
  return fmt::format("is {} cut at {}", excerpt(source.name), join_texts(numbers, ", "));
}

bool is_beyond_chance(const DraftColumn& column, const std::vector<Row>& rows, std::size_t cuts) {
  if (!column.is_categorical()) return cuts >= fewest_steps_of_a_curve;
  std::vector<double> keys;
  for (const Row row : rows) {
    if (!column.is_gap(row)) keys.push_back(cell_key(column, row));
  }
  const double choices = static_cast<double>(cuts) * std::log(static_cast<double>(keys.size()));
  return surprise_of(keys) - choices >= least_log_odds_of_a_recode;
}

void find_steps_of(const NumberColumn& measured, const Draft& draft, const NumberTable& table,
                   Construction& found) {
  const DraftColumn& source = *measured.source;
  const std::vector<Row> sample = rows_by_value(source, table.sample);
  // Two measurements that each grow from row to row are no copies.
  const bool is_clock =
      std::ranges::is_sorted(sample) || std::ranges::is_sorted(sample, std::greater());
  std::vector<Row> rows;
  for (std::size_t j = 0; j < draft.columns.size(); ++j) {
    const DraftColumn& column = draft.columns[j];
    if (!column.is_kept() || found.are_copies(measured.position, j) ||
        (is_clock && !column.is_categorical()) || !may_climb(source, column, sample) ||
        !Staircase(column).climbs(source, sample)) {
      continue;
    }
    if (rows.empty()) rows = rows_by_value(source, spread_rows(draft.rows, draft.rows));
    Staircase stairs(column);
    if (!stairs.climbs(source, rows) || stairs.has_steps_apart() ||
        !is_beyond_chance(column, rows, stairs.cuts().size())) {
      continue;
    }
    if (!column.is_categorical() &&
        NumberColumn(column, j, table.sample).ties - measured.ties <= most_ties_of_a_copy &&
        share_their_rows(source, column, draft.rows)) {
      found.join_copies(measured.position, j);
    } else {
      found.equations.push_back({{j, {measured.position}, cuts_text(source, stairs.cuts())}});
    }
  }
}

}  // namespace

void find_recodes(const Draft& draft, const NumberTable& table, Construction& found) {
  find_level_recodes(draft, found);
  for (const NumberColumn& column : table.columns) {
    if (!column.source->is_categorical()) find_steps_of(column, draft, table, found);
  }
}

}  // namespace dagboot
