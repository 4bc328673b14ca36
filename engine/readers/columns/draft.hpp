#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cells/record.hpp"
#include "dagboot/engine/dataset.hpp"

namespace dagboot {

/// A guess or warning about a column. Columns with the same finding share one notice.
struct Remark {
  std::string_view finding;
  std::string_view remedy;
  std::string example = {};
  /// The example is the guess itself, so only columns with the same one share a notice.
  bool shows_each = false;
};

/// A column on its way into a Dataset. Unlike a Column it changes in place, so that preparing a
/// table takes no second copy of it.
struct DraftColumn {
  std::string name;
  /// The user asked for this column by name.
  bool wanted = false;
  /// Empty for a continuous column.
  std::vector<std::string> levels = {};
  std::vector<Level> codes = {};
  std::vector<double> values = {};
  /// As `Variable::order`.
  std::vector<Level> order = {};
  /// The user declared it categorical, so no order is guessed.
  bool is_unordered = false;
  /// It came as categorical, so levels that are numbers are codes.
  bool is_declared = false;
  std::size_t gaps_in_input = 0;
  /// Why it is left out; empty if it is kept.
  std::string left_out = {};
  std::vector<Remark> remarks = {};
  /// If it seems to hold the time, each row's moment; NaN for a gap.
  std::vector<double> moments = {};
  /// It is left out for that, and gives `Dataset::periods` a column.
  bool is_timestamp = false;
  /// Its moments are seconds, since they were read from dates.
  bool has_dates = false;

  bool is_kept() const { return left_out.empty(); }
  bool is_categorical() const { return !levels.empty(); }
  bool is_gap(std::size_t row) const;
  std::size_t gap_count() const;
  /// Whether it has at most one value, gaps aside.
  bool is_constant() const;

  /// With a remedy, the notices name the column; without, the user knows already.
  void leave_out(std::string_view reason, std::string_view remedy = {}, std::string example = {});
  /// The same, but it keeps its cells for `Dataset::identifiers`.
  void leave_out_subjects(std::string_view reason, std::string_view remedy);
  /// Replaces each cell by so many copies of it. Does nothing if `copies` is empty.
  void repeat_cells(const std::vector<std::uint32_t>& copies);
  /// Replaces each value by the position of the first of the ascending `ends` that is not below it.
  void code_values(const std::vector<double>& ends);
  void order_as_stored();
  void remove_unused_levels();
};

/// An entry of `levels`, with the names of its columns found.
struct GivenOrder {
  std::vector<std::string> columns;
  /// With commas between them.
  std::string levels;
};

/// The cells of the column that `time` names.
struct TimeStamps {
  std::string name = {};
  Origin origin = {};
  std::vector<std::string> cells = {};
  std::vector<std::size_t> lines = {};
};

/// The columns that `survival` names, and the event's level if it was given.
struct SurvivalColumns {
  std::string time;
  std::string event;
  std::string level = {};
};

/// A Dataset in the making. The columns that are left out keep their places.
struct Draft {
  /// What messages call the input.
  std::string source;
  std::vector<DraftColumn> columns = {};
  std::size_t rows = 0;
  /// One for each row, or none.
  std::vector<std::uint32_t> clusters = {};
  std::size_t dropped_rows = 0;
  std::vector<GivenOrder> given_orders = {};
  std::vector<std::string> notices = {};
  std::vector<Check> checks = {};
  TimeStamps times = {};
  /// For rows in time: 1 more than for the row before if it is the next step, and else 2 or more.
  std::vector<std::uint32_t> steps = {};
  /// Their times, if those are dates.
  std::vector<double> seconds = {};
  std::optional<SurvivalColumns> survival = {};
  std::vector<NamedArc> computed = {};
  /// Sets of columns that are one category, one formula or copies.
  std::vector<std::vector<std::string>> tied_columns = {};

  std::vector<DraftColumn*> kept_columns();
  /// Does what `repeat_rows` does, but for the columns.
  void repeat_clusters(const std::vector<std::uint32_t>& copies);
  /// Replaces each row by so many copies of it, which may be none.
  void repeat_rows(const std::vector<std::uint32_t>& copies);
};

}  // namespace dagboot
