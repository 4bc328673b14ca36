#include "records/layout.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <unordered_set>

#include "cells/number.hpp"
#include "records/header.hpp"
#include "records/subheader.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

/// The commonest number of fields. Lone fields are titles wherever wider rows follow them.
std::size_t usual_width(std::span<const StoredRecord> head) {
  std::map<std::size_t, std::size_t> counts;
  std::size_t usual = head.back().fields.size();
  std::size_t most = 0;
  for (const StoredRecord& record : head) {
    const std::size_t width = record.fields.size();
    if (record.commented || (width == 1 && head.back().fields.size() > 1)) continue;
    if (++counts[width] <= most) continue;
    most = counts[width];
    usual = width;
  }
  return usual;
}

class LayoutFinder {
 public:
  LayoutFinder(std::span<const StoredRecord> head, const ReadOptions& options)
      : head_(head), options_(options), gaps_(options.na), width_(usual_width(head)) {}

  Layout find() const {
    Layout layout = find_with_one_header();
    if (options_.header) return layout;
    if (layout.title_end > 0 && lacks_upper_row(layout)) {
      if (Layout taller = with_header(layout.title_end - 1); take_subheader(taller))
        layout = std::move(taller);
    }
    constexpr std::size_t most_header_rows = 3;
    while (layout.has_header && layout.header_rows() < most_header_rows && take_subheader(layout)) {
    }
    return layout;
  }

 private:
  Layout find_with_one_header() const {
    if (options_.skip) {
      const bool fits = head_[0].fields.size() == width_;
      return options_.header.value_or(!fits || judge(0) != RowKind::values) ? with_header(0)
                                                                            : without_header(0);
    }
    const std::size_t first = first_full_row();
    if (options_.header == false) return without_header(first);
    const RowKind kind = judge(first);
    if (first > 0 && names_the_fractions_below(first - 1)) return with_header(first - 1);
    if (kind == RowKind::names) return with_header(is_second_title(first) ? first + 1 : first);
    if (first > 0 && may_be_odd_header(head_[first - 1], kind)) return with_header(first - 1);
    return options_.header.value_or(kind == RowKind::unclear) ? with_header(first)
                                                              : without_header(first);
  }

  /// Questions that span several options leave their row so sparse that it passes for a title.
  bool lacks_upper_row(const Layout& layout) const {
    const StoredRecord& above = head_[layout.title_end - 1];
    const std::unordered_set<std::string_view> distinct(layout.names.begin(), layout.names.end());
    const bool names_suffice = distinct.size() == layout.names.size() && !distinct.contains("");
    return !names_suffice && !above.commented && above.filled() >= 2;
  }

  bool take_subheader(Layout& layout) const {
    if (layout.first_row >= head_.size()) return false;
    const StoredRecord& row = head_[layout.first_row];
    // The next row may be a third one of the header, so it is no witness.
    const auto below = head_.subspan(std::min(layout.first_row + 2, head_.size()));
    if (!is_subheader(layout.names, row, below, gaps_)) return false;
    layout.names = join_headers(layout.names, row);
    layout.least_fields = std::max(layout.least_fields, row.extent());
    ++layout.first_row;
    return true;
  }

  RowKind judge(std::size_t position) const {
    return judge_row(head_[position], head_.subspan(position + 1), gaps_);
  }

  /// Spreadsheets pad a title to the table's width, so the number of fields is not enough.
  std::size_t first_full_row() const {
    std::size_t fullest = 0;
    for (const StoredRecord& record : head_) {
      if (record.fields.size() == width_) fullest = std::max(fullest, record.filled());
    }
    const auto found = std::ranges::find_if(head_, [&](const StoredRecord& record) {
      return !record.commented && record.fields.size() == width_ && 2 * record.filled() > fullest;
    });
    return found == head_.end() ? 0 : found - head_.begin();
  }

  /// A second table beside the first makes a row of data fuller than the header above it.
  bool names_the_fractions_below(std::size_t position) const {
    const StoredRecord& names = head_[position];
    const StoredRecord& below = head_[position + 1];
    if (names.commented || names.fields.size() != below.fields.size()) return false;
    std::size_t named = 0;
    for (std::size_t j = 0; j < names.fields.size(); ++j) {
      const std::optional<Number> number = parse_number(below.fields[j]);
      if (!number || number->mark == NumberMark::none) continue;
      if (gaps_.contains(names.fields[j]) || parse_number(names.fields[j])) return false;
      ++named;
    }
    return named >= 2;
  }

  /// A title that happens to be as wide as the table, with a header after an empty line or with
  /// more cells than it.
  bool is_second_title(std::size_t position) const {
    if (position + 2 >= head_.size()) return false;
    const StoredRecord& title = head_[position];
    const StoredRecord& next = head_[position + 1];
    const bool set_apart = next.line > title.line + 1 && head_[position + 2].line == next.line + 1;
    const auto is_value = [&](const std::string& cell) {
      return !cell.empty() && (gaps_.contains(cell) || parse_number(cell));
    };
    return (set_apart || next.filled() > title.filled() + 1) && next.fields.size() == width_ &&
           std::ranges::none_of(next.fields, is_value) && judge(position + 1) == RowKind::names;
  }

  /// A header that is too short, too long, half empty or commented, above a row of the given kind.
  bool may_be_odd_header(const StoredRecord& record, RowKind below) const {
    if (record.commented) {
      const bool is_prose = record.fields[0].starts_with("# ");
      return uncommented(record).size() == width_ && (below == RowKind::values || !is_prose);
    }
    if (record.filled() < 2) return false;
    if (below == RowKind::unclear) {
      return record.fields.size() + 1 == width_ || record.extent() == width_;
    }
    return record.fields.size() != width_ ||
           judge_row(record, head_.subspan(&record - head_.data() + 1), gaps_) != RowKind::values;
  }

  /// NumPy writes its header after "# ".
  std::vector<std::string> uncommented(const StoredRecord& record) const {
    std::vector<std::string> names = record.fields;
    if (!record.commented) return names;
    if (names[0] == "#" && names.size() == width_ + 1) {
      names.erase(names.begin());
    } else if (names[0].starts_with("# ") && !names[0].starts_with("# of ")) {
      names[0] = std::string(trim_spaces(names[0].substr(2)));
    }
    return names;
  }

  /// R writes no name above its row names, which are distinct.
  bool has_row_names(std::span<const StoredRecord> rows) const {
    std::unordered_set<std::string_view> names;
    bool reaches_last_column = false;
    for (const StoredRecord& row : rows) {
      if (row.fields.size() != width_) continue;
      if (!names.insert(row.fields[0]).second) return false;
      reaches_last_column = reaches_last_column || row.extent() == width_;
    }
    return reaches_last_column;
  }

  Layout with_header(std::size_t position) const {
    Layout layout{.names = uncommented(head_[position]),
                  .has_header = true,
                  .first_line = head_[position].line,
                  .title_end = position,
                  .first_row = position + 1};
    std::vector<std::string>& names = layout.names;
    if (names.size() + 1 == width_ && has_row_names(head_.subspan(position + 1))) {
      names.emplace(names.begin());
    }
    layout.least_fields = names.size();
    while (layout.least_fields > 0 && names[layout.least_fields - 1].empty()) --layout.least_fields;
    return layout;
  }

  Layout without_header(std::size_t position) const {
    // Without a header, a row with many gaps is no title.
    while (position > 0 && is_sparse_row(position - 1)) --position;
    return {.names = std::vector<std::string>(head_[position].fields.size()),
            .least_fields = head_[position].extent(),
            .first_line = head_[position].line,
            .title_end = position,
            .first_row = position};
  }

  bool is_sparse_row(std::size_t position) const {
    const StoredRecord& record = head_[position];
    return !record.commented && record.fields.size() == width_ &&
           judge(position) == RowKind::values;
  }

  std::span<const StoredRecord> head_;
  const ReadOptions& options_;
  GapWords gaps_;
  std::size_t width_;
};

}  // namespace

Layout find_layout(std::span<const StoredRecord> head, const ReadOptions& options) {
  return LayoutFinder(head, options).find();
}

}  // namespace dagboot
