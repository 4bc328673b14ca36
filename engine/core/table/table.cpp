#include "dagboot/engine/table.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <unordered_set>
#include <utility>

#include <fmt/format.h>

#include "dagboot/stats/error.hpp"
#include "table/numbers.hpp"
#include "table/row_selection.hpp"

namespace dagboot {
namespace {

template <class Cell>
std::span<const Cell> gather_cells(std::span<const Cell> cells, const RowSelection& selection,
                                   std::size_t size, std::shared_ptr<const void>& storage) {
  const auto gathered = std::make_shared_for_overwrite<Cell[]>(size);
  selection.pick(cells, gathered.get());
  storage = gathered;
  return {gathered.get(), size};
}

}  // namespace

Column Column::categorical(std::string name, std::vector<std::string> levels,
                           std::vector<Level> codes) {
  if (levels.empty() || levels.size() > gap_level) {
    throw InputError(fmt::format("column '{}' has {} levels; give it between 1 and {}", name,
                                 levels.size(), gap_level));
  }
  // A gap wraps round to 0, and this loop has no branch, so it takes many codes at a time.
  Level highest = 0;
  for (const Level code : codes) highest = std::max(highest, static_cast<Level>(code + 1));
  if (highest > levels.size()) {
    const auto stray = std::ranges::find_if(
        codes, [&](Level code) { return code >= levels.size() && code != gap_level; });
    throw InputError(fmt::format("column '{}', row {}: the code {} is none of its {} levels", name,
                                 stray - codes.begin() + 1, *stray, levels.size()));
  }
  const auto storage = std::make_shared<const std::vector<Level>>(std::move(codes));
  Column column;
  column.variable_ = std::make_shared<const Variable>(Variable{std::move(name), std::move(levels)});
  column.codes_ = *storage;
  column.storage_ = storage;
  return column;
}

Column Column::continuous(std::string name, std::vector<double> values) {
  // The sum of squares is far quicker than a look at each.
  const auto stray =
      std::isfinite(dot(values, values))
          ? values.end()
          : std::ranges::find_if(values, [](double value) { return std::isinf(value); });
  if (stray != values.end()) {
    throw InputError(fmt::format("column '{}', row {}: the value is infinite; make it a gap", name,
                                 stray - values.begin() + 1));
  }
  const auto storage = std::make_shared<const std::vector<double>>(std::move(values));
  Column column;
  column.variable_ = std::make_shared<const Variable>(Variable{std::move(name)});
  column.values_ = *storage;
  column.storage_ = storage;
  return column;
}

Column Column::with_order(std::vector<Level> order) const {
  std::vector<Level> all(level_count());
  std::iota(all.begin(), all.end(), 0);
  std::vector<Level> sorted = order;
  std::ranges::sort(sorted);
  if (sorted != all) {
    throw InputError(fmt::format("column '{}': an order must have each of its {} levels once",
                                 name(), level_count()));
  }
  Column column = *this;
  column.variable_ = std::make_shared<const Variable>(
      Variable{name(), variable_->levels, std::move(order), variable_->lag});
  return column;
}

Column Column::as_lagged(std::size_t lag) const {
  Column column = *this;
  column.variable_ = std::make_shared<const Variable>(
      Variable{fmt::format("{}[t-{}]", name(), lag), variable_->levels, variable_->order, lag});
  return column;
}

bool Column::is_gap(std::size_t row) const {
  return is_categorical() ? codes_[row] == gap_level : std::isnan(values_[row]);
}

std::size_t Column::gap_count() const {
  return std::ranges::count(codes_, gap_level) +
         std::ranges::count_if(values_, [](double value) { return std::isnan(value); });
}

Table::Table(std::vector<Column> columns) : columns_(std::move(columns)) {
  std::unordered_set<std::string_view> names;
  for (const Column& column : columns_) {
    if (column.size() != row_count()) {
      throw InputError(fmt::format("column '{}' has {} rows but '{}' has {}; make them equal",
                                   column.name(), column.size(), columns_[0].name(), row_count()));
    }
    if (!names.insert(column.name()).second) {
      throw InputError(fmt::format("two columns are named '{}'; rename one", column.name()));
    }
  }
}

std::vector<Variable> Table::variables() const {
  std::vector<Variable> variables;
  variables.reserve(columns_.size());
  for (const Column& column : columns_) variables.push_back(column.variable());
  return variables;
}

std::optional<Node> Table::find(std::string_view name) const {
  const auto found = std::ranges::find(columns_, name, &Column::name);
  if (found == columns_.end()) return std::nullopt;
  return static_cast<Node>(found - columns_.begin());
}

bool Table::has_gaps() const {
  return std::ranges::any_of(columns_, [](const Column& column) { return column.gap_count() > 0; });
}

Table Table::select_rows(std::span<const Row> rows) const {
  const RowSelection selection(rows, row_count());
  Table selected = *this;
  for (Column& column : selected.columns_) {
    if (column.is_categorical()) {
      column.codes_ = gather_cells(column.codes_, selection, rows.size(), column.storage_);
    } else {
      column.values_ = gather_cells(column.values_, selection, rows.size(), column.storage_);
    }
  }
  return selected;
}

Table Table::select_columns(std::span<const Node> columns) const {
  Table selected;
  selected.columns_.reserve(columns.size());
  for (const Node column : columns) selected.columns_.push_back(columns_.at(column));
  return selected;
}

}  // namespace dagboot
