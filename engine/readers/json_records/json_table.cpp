#include "json_records/json_table.hpp"

#include <algorithm>
#include <span>
#include <unordered_map>

#include <fmt/format.h>

#include "cells/number.hpp"
#include "cells/table_choice.hpp"
#include "dagboot/stats/error.hpp"
#include "held/held_table.hpp"
#include "json_records/json_shapes.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

std::string json_name_of(const JsonNode& node) {
  if (node.kind == JsonNode::Kind::number) return fmt::format("{}", node.number);
  return node.text == nullptr ? "" : *node.text;
}

/// Names are words, of which none comes again below itself.
bool names_json_rows(const std::vector<const JsonNode*>& rows) {
  const std::vector<const JsonNode*> first = rows[0]->parts();
  const auto is_word = [](const JsonNode* cell) {
    return cell->text != nullptr && !parse_number(*cell->text);
  };
  const auto repeats_one = [&](const JsonNode* row) {
    const std::vector<const JsonNode*> cells = row->parts();
    for (std::size_t j = 0; j < std::min(cells.size(), first.size()); ++j) {
      if (cells[j]->text == first[j]->text) return true;
    }
    return false;
  };
  return std::ranges::all_of(first, is_word) &&
         std::ranges::none_of(std::span(rows).subspan(1), repeats_one);
}

class JsonTableMaker {
 public:
  explicit JsonTableMaker(const std::string& source) : table_({source, "record"}) {}

  RawTable make(const JsonShape& shape, std::optional<bool> header) && {
    const std::vector<const JsonNode*> parts = shape.node->parts();
    using enum JsonShape::Kind;
    if (shape.kind == records) add_records(parts);
    if (shape.kind == rows) add_rows(parts, shape.names, header);
    if (shape.kind == columns) add_columns(parts);
    if (shape.kind == keyed_columns) add_keyed_columns(parts);
    if (table_.columns().empty()) refuse(0, "it is empty, as all records are; give some data");
    for (HeldColumn& column : table_.columns()) table_.pad(column, rows_);
    RawTable table = std::move(table_).spell_rows();
    table.has_header = has_names_;
    return table;
  }

 private:
  void add_records(const std::vector<const JsonNode*>& records) {
    for (const JsonNode* record : records) {
      if (!record->is_object()) refuse(rows_, "it is no object, as the first is; mend it");
      for (const JsonNode* member : record->parts()) add_value(*member->key, rows_, *member);
      ++rows_;
    }
  }

  void add_rows(const std::vector<const JsonNode*>& rows, const JsonNode* names,
                std::optional<bool> header) {
    const bool skips_first = names == nullptr && header.value_or(names_json_rows(rows));
    has_names_ = names != nullptr || skips_first;
    for (const JsonNode* name : (names != nullptr ? names : rows[0])->parts())
      table_.add_column(has_names_ ? json_name_of(*name) : "");
    for (const JsonNode* row : std::span(rows).subspan(skips_first ? 1 : 0)) {
      const std::vector<const JsonNode*> cells = row->parts();
      if (!row->is_array() || cells.size() != table_.columns().size()) {
        refuse(rows_, fmt::format("it is no array of {}, one for each column; mend it",
                                  count_of(table_.columns().size(), "value")));
      }
      for (std::size_t j = 0; j < cells.size(); ++j) add_cell(table_.columns()[j], *cells[j]);
      ++rows_;
    }
  }

  void add_columns(const std::vector<const JsonNode*>& columns) {
    for (const JsonNode* column : columns) {
      rows_ = 0;
      for (const JsonNode* cell : column->parts()) add_value(*column->key, rows_++, *cell);
    }
  }

  /// The keys say which cells make a row, whatever their order.
  void add_keyed_columns(const std::vector<const JsonNode*>& columns) {
    std::unordered_map<const std::string*, std::size_t> row_of;
    for (const JsonNode* column : columns) {
      std::vector<std::pair<std::size_t, const JsonNode*>> cells;
      for (const JsonNode* cell : column->parts())
        cells.emplace_back(row_of.try_emplace(cell->key, row_of.size()).first->second, cell);
      std::ranges::sort(cells);
      for (const auto& [row, cell] : cells) add_value(*column->key, row, *cell);
    }
    rows_ = row_of.size();
  }

  /// The members of an object become columns such as "address.town".
  void add_value(const std::string& name, std::size_t row, const JsonNode& value) {
    if (value.is_object()) {
      for (const JsonNode* member : value.parts())
        add_value(name + '.' + *member->key, row, *member);
      return;
    }
    HeldColumn*& column = by_name_[name];
    if (column == nullptr) column = &table_.add_column(name);
    if (column->cells.size() > row)
      refuse(row, fmt::format("it has two values for {}; keep one", excerpt(name)));
    table_.pad(*column, row);
    add_cell(*column, value);
  }

  void add_cell(HeldColumn& column, const JsonNode& value) {
    if (value.kind == JsonNode::Kind::number) return table_.add_number(column, value.number);
    if (value.kind == JsonNode::Kind::text) return table_.add_text(column, *value.text);
    // R writes a gap as {}.
    if (value.size > 1) column.unreadable = nested_cells;
    table_.add_gap(column);
  }

  [[noreturn]] void refuse(std::size_t row, std::string_view fault) const {
    throw InputError(fmt::format("{}: {}", table_.origin().place(row + 1), fault));
  }

  HeldTable table_;
  std::unordered_map<std::string, HeldColumn*> by_name_;
  std::size_t rows_ = 0;
  bool has_names_ = true;
};

const JsonShape& choose_json_shape(const std::vector<JsonShape>& shapes,
                                   const std::optional<std::string>& wanted,
                                   const std::string& source) {
  if (shapes.empty()) {
    throw InputError(source +
                     ": the JSON holds no table; give an array of records, a record a line, or "
                     "an object of columns of one length");
  }
  if (!wanted)
    return *std::ranges::max_element(shapes, {},
                                     [](const auto& shape) { return shape.node->size; });
  std::vector<std::string> paths(shapes.size());
  std::ranges::transform(shapes, paths.begin(), &JsonShape::path);
  return shapes[find_named_table(paths, *wanted, source)];
}

}  // namespace

bool starts_like_json(std::string_view text) {
  text = trim_spaces(text);
  while (const std::size_t comment = json_comment_length(text))
    text = trim_spaces(text.substr(comment));
  if (!text.starts_with('{') && !text.starts_with('[')) return false;
  const std::string_view inside = trim_spaces(text.substr(1));
  if (inside.empty() || inside[0] == '"' || inside[0] == '}' || inside[0] == ']') return true;
  if (text[0] == '{') return false;
  if (inside[0] == '{' || inside[0] == '[') return true;
  // A row of numbers a line, unlike a header of ranges such as "[0,5],[6,10]".
  const std::string_view line = trim_spaces(text.substr(0, text.find('\n')));
  return (is_ascii_digit(inside[0]) || inside[0] == '-') && line.find(']') == line.size() - 1 &&
         line.find('[', 1) == std::string_view::npos;
}

RawTable open_json_table(ByteStream& text, const ReadOptions& options, Dialect& dialect) {
  const JsonTree tree(text);
  const std::vector<JsonShape> shapes = find_json_shapes(tree);
  const JsonShape& shape = choose_json_shape(shapes, options.sheet, text.source());
  dialect.sheet = shape.path;
  RawTable table = JsonTableMaker(text.source()).make(shape, options.header);
  if (shapes.size() > 1 && !options.sheet) {
    table.notices.push_back(
        fmt::format("Read {}, the largest of {} tables (`sheet` picks another).",
                    excerpt(shape.path), shapes.size()));
  }
  if (shape.is_guessed) {
    table.notices.push_back(fmt::format(
        "Read the {} keys as the rows, as they are more (an array of records leaves no doubt).",
        shape.kind == JsonShape::Kind::records ? "outer" : "inner"));
  }
  if (shape.kind == JsonShape::Kind::rows && shape.names == nullptr && !options.header) {
    table.notices.emplace_back(table.has_header
                                   ? "Read the first array as the names (`header=false` overrides)."
                                   : "The first array looks like data, so the columns are named "
                                     "V1, V2, ... (`header=true` overrides).");
  }
  return table;
}

}  // namespace dagboot
