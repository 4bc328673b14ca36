#include "dataset/scanning.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <unordered_map>
#include <unordered_set>

#include <fmt/format.h>

#include "bytes/limits.hpp"
#include "columns/levels.hpp"
#include "columns/pairs.hpp"
#include "columns/roles.hpp"
#include "columns/second_names.hpp"
#include "columns/typing.hpp"
#include "dagboot/stats/error.hpp"
#include "order/level_order.hpp"
#include "system/memory.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

/// A column without a name is V and its position. Single quotes around every name are no part of
/// it.
std::vector<DraftColumn> named_columns(std::vector<std::string> names) {
  const auto is_quoted = [](const std::string& name) {
    return name.size() > 2 && name.starts_with('\'') && name.ends_with('\'');
  };
  if (std::ranges::all_of(names, is_quoted)) {
    for (std::string& name : names) name = name.substr(1, name.size() - 2);
  }
  const std::unordered_set<std::string_view> taken(names.begin(), names.end());
  std::vector<DraftColumn> columns;
  for (const std::string& name : names) {
    std::string& chosen = columns.emplace_back(DraftColumn{name}).name;
    if (!name.empty()) continue;
    for (chosen = fmt::format("V{}", columns.size()); taken.contains(chosen);) chosen += '_';
  }
  return columns;
}

class TableScanner {
 public:
  TableScanner(const RawTable& table, const ReadOptions& options)
      : table_(table),
        options_(options),
        draft_{table.origin.source, named_columns(table.names)},
        pairs_(table, draft_.columns),
        roles_(assign_roles(draft_, options)) {
    for (const std::size_t j : table.declared) {
      if (roles_.types[j] != GivenType::continuous) roles_.types[j] = GivenType::declared;
      draft_.columns[j].is_declared = true;
    }
    leave_out_row_names();
    leave_out_by_declaration();
    pairs_.settle(draft_.columns, roles_);
    draft_.notices = table.notices;
    if (roles_.time) draft_.times = {draft_.columns[*roles_.time].name, table.origin};
    for (std::size_t j = 0; j < draft_.columns.size(); ++j) {
      const bool is_numeric = roles_.types[j] == GivenType::continuous || roles_.weights == j;
      if (table.use_codes && is_numeric && j < table.names.size()) table.use_codes(j);
      if (!draft_.columns[j].is_kept()) continue;
      scanned_.push_back(
          {&draft_.columns[j], ColumnScan(roles_.types[j], roles_.gaps_of(j), weights_)});
      positions_.push_back(j);
    }
  }

  Draft scan(Dialect& dialect) {
    for (Record row; table_.next_row(row);) {
      pairs_.split(row, roles_);
      add_row(row);
    }
    if (draft_.rows == 0 && !has_weightless_rows_) {
      throw InputError(draft_.source + ": there are column names but no rows; give some data");
    }
    if (roles_.weights) make_room_for_weights();
    type_columns(scanned_, options_, table_.origin, dialect);
    leave_out_second_names(draft_);
    note_gap_words();
    for (const auto& [j, levels] : table_.orders) keep_order(draft_.columns[j], levels);
    remove_padding_columns();
    return std::move(draft_);
  }

 private:
  /// pandas calls the first column "Unnamed: 0" when it reads its own row names back.
  void leave_out_row_names() {
    DraftColumn& first = draft_.columns[0];
    const bool unnamed = table_.names[0].empty() || first.name == "Unnamed: 0";
    if (!table_.has_header || !unnamed || first.wanted || !first.is_kept()) return;
    first.leave_out("row names: the first column has no name",
                    "`categorical` or `continuous` keeps a column");
  }

  void leave_out_by_declaration() {
    for (const std::size_t j : table_.dates) {
      DraftColumn& column = draft_.columns[j];
      if (!column.is_kept() || column.wanted) continue;
      column.leave_out("timestamp: the file declares it a date", "`continuous` keeps a column");
    }
    for (const auto& [j, fault] : table_.unreadable) {
      DraftColumn& column = draft_.columns[j];
      if (column.wanted || roles_.weights == j || roles_.cluster == j || roles_.time == j) {
        throw InputError(fmt::format("{}: column {} cannot be used ({}); {}", draft_.source,
                                     excerpt(column.name), fault.reason, fault.remedy));
      }
      if (column.is_kept()) column.leave_out(fault.reason, fault.remedy);
    }
  }

  void add_row(const Record& row) {
    if (roles_.weights) {
      const std::uint32_t weight = weight_of(row);
      has_weightless_rows_ = has_weightless_rows_ || weight == 0;
      if (weight == 0) return;
      weights_.push_back(weight);
    }
    if (std::has_single_bit(draft_.rows)) check_room();
    if (++draft_.rows > limits::rows) {
      throw InputError(fmt::format("{}: the table is over the limit of {} rows; give a sample",
                                   draft_.source, limits::rows));
    }
    for (std::size_t i = 0; i < scanned_.size(); ++i) {
      scanned_[i].scan.add(row.fields[positions_[i]], row.line,
                           row.is_stored_number(positions_[i]));
    }
    first_is_filled_ = first_is_filled_ || !cell_content(row.fields[0]).empty();
    if (roles_.cluster) add_cluster(cell_content(row.fields[*roles_.cluster]), row.line);
    if (!roles_.time) return;
    draft_.times.cells.emplace_back(cell_content(row.fields[*roles_.time]));
    draft_.times.lines.push_back(row.line);
  }

  /// The columns double their room whenever the number of rows passes a power of two.
  void check_room() const {
    double row_bytes = 0;
    for (const ScannedColumn& column : scanned_) row_bytes += column.scan.bytes_per_cell();
    require_memory(row_bytes * draft_.rows,
                   fmt::format("{}: reading beyond {} rows", draft_.source, draft_.rows),
                   "give fewer rows, or fewer columns with `columns`");
  }

  /// The columns repeat their cells as they are typed, so that they are typed as the full rows are.
  void make_room_for_weights() {
    const std::size_t rows = std::accumulate(weights_.begin(), weights_.end(), std::size_t{0});
    if (rows < 2 || rows > limits::rows) {
      throw InputError(
          fmt::format("{}: the weights add up to {}; give `weights` counts whose sum is "
                      "from 2 to the limit of {} rows",
                      draft_.source, rows, limits::rows));
    }
    // Besides the cells, a row has its cluster and its flag for gaps.
    double row_bytes = 2 * sizeof(std::uint32_t);
    for (const ScannedColumn& column : scanned_) {
      const bool may_be_numbers = std::ranges::any_of(
          column.scan.spellings(),
          [](const CellSpelling& spelling) { return spelling.number.has_value(); });
      row_bytes += may_be_numbers ? sizeof(double) : column.scan.bytes_per_cell();
    }
    require_memory(row_bytes * rows,
                   fmt::format("{}: a table of {} weighted rows", draft_.source, rows),
                   "scale the weights down");
    draft_.repeat_clusters(weights_);
  }

  std::uint32_t weight_of(const Record& row) const {
    const std::string_view content = cell_content(row.fields[*roles_.weights]);
    const std::optional<Number> number = parse_number(content);
    double weight = number ? number->value : -1;
    // A count has no decimals, but "2.500" and "2.000" need the user's word for that.
    const NumberMark thousands =
        options_.decimal == ',' ? NumberMark::doubtful_point : NumberMark::doubtful_comma;
    if (number && number->mark == thousands && !row.is_stored_number(*roles_.weights))
      weight = std::round(weight * 1000);
    if (weight < 0 || !is_whole(weight) || weight > limits::rows) {
      throw InputError(fmt::format(
          "{}: the weight {} in column {} is not a whole number from 0 to {}; give `weights` a "
          "column of counts",
          table_.origin.place(row.line), excerpt(content),
          excerpt(draft_.columns[*roles_.weights].name), limits::rows));
    }
    return static_cast<std::uint32_t>(weight);
  }

  void add_cluster(std::string_view content, std::size_t line) {
    if (roles_.gaps.contains(content)) {
      throw InputError(
          fmt::format("{}: the `cluster` column {} has a gap; give every row a subject",
                      table_.origin.place(line), excerpt(draft_.columns[*roles_.cluster].name)));
    }
    draft_.clusters.push_back(
        cluster_numbers_.try_emplace(std::string(content), cluster_numbers_.size()).first->second);
  }

  void note_gap_words() {
    std::vector<std::string> words = gap_words_in(scanned_);
    for (const auto& [entry, error] : roles_.unknown_gap_columns) {
      if (!std::ranges::binary_search(words, entry)) throw InputError(error);
    }
    std::erase_if(words, [&](const std::string& word) {
      return roles_.gaps.is_given() && (roles_.gaps.contains(word) || parse_number(word));
    });
    if (words.empty()) return;
    draft_.notices.push_back(
        fmt::format("Read {} as a gap (`na` changes the list).", excerpt_list(words)));
  }

  /// A spreadsheet's empty margins have neither a name nor cells, and are no columns at all.
  void remove_padding_columns() {
    std::vector<DraftColumn> columns;
    for (const std::size_t j : pairs_.final_order()) {
      DraftColumn& column = draft_.columns[j];
      const bool unnamed = j < table_.names.size() && table_.names[j].empty();
      const bool empty =
          column.is_kept() ? column.gap_count() == draft_.rows : j == 0 && !first_is_filled_;
      if (unnamed && empty) continue;
      if (unnamed && table_.has_header && column.is_kept()) {
        column.remarks.push_back(
            {"Named columns without a name by their position", "`drop` leaves a column out"});
      }
      columns.push_back(std::move(column));
    }
    draft_.columns = std::move(columns);
  }

  const RawTable& table_;
  const ReadOptions& options_;
  Draft draft_;
  PairSplitter pairs_;
  ColumnRoles roles_;
  std::vector<ScannedColumn> scanned_;
  /// Where each scanned column is in a row.
  std::vector<std::size_t> positions_;
  /// Of the rows that are scanned, which those of weight 0 are not.
  std::vector<std::uint32_t> weights_;
  bool has_weightless_rows_ = false;
  bool first_is_filled_ = false;
  std::unordered_map<std::string, std::uint32_t> cluster_numbers_;
};

}  // namespace

Draft scan_table(const RawTable& table, const ReadOptions& options, Dialect& dialect) {
  if (options.decimal && options.decimal != '.' && options.decimal != ',') {
    throw InputError("`decimal`: give point or comma");
  }
  return TableScanner(table, options).scan(dialect);
}

}  // namespace dagboot
