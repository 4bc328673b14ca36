#include "tables.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace dagboot::python {
namespace {

template <class Cell>
std::vector<Cell> cells_from(std::string_view bytes) {
  std::vector<Cell> cells(bytes.size() / sizeof(Cell));
  std::copy_n(bytes.data(), cells.size() * sizeof(Cell), reinterpret_cast<char*>(cells.data()));
  return cells;
}

template <class Cell>
py::bytes bytes_of(std::span<const Cell> cells) {
  return {reinterpret_cast<const char*>(cells.data()), cells.size_bytes()};
}

std::variant<Column, TextColumn> column_from(const py::handle& column) {
  auto [name, kind, texts, cells] =
      column.cast<std::tuple<std::string, std::string, std::vector<std::string>, py::bytes>>();
  if (kind == "numbers") return Column::continuous(name, cells_from<double>(cells));
  std::vector<std::int32_t> codes = cells_from<std::int32_t>(cells);
  if (kind == "texts" || texts.empty() || texts.size() >= gap_level) {
    return TextColumn{name, std::move(texts), std::move(codes)};
  }
  std::vector<Level> levels(codes.size());
  std::ranges::transform(codes, levels.begin(), [](std::int32_t code) {
    return code < 0 ? gap_level : static_cast<Level>(code);
  });
  std::vector<Level> order(texts.size());
  std::iota(order.begin(), order.end(), 0);
  const Column made = Column::categorical(name, std::move(texts), std::move(levels));
  return kind == "ordered" ? made.with_order(std::move(order)) : made;
}

}  // namespace

Dataset dataset_from(const py::object& source, const ReadOptions& options) {
  if (py::isinstance<py::bytes>(source)) {
    const auto path = source.cast<std::string>();
    const py::gil_scoped_release released;
    return read_dataset(path, options);
  }
  std::vector<std::variant<Column, TextColumn>> columns;
  for (const py::handle column : source) columns.push_back(column_from(column));
  const py::gil_scoped_release released;
  return prepare_dataset(columns, options);
}

py::list columns_of(const Table& table) {
  py::list columns;
  for (const Column& column : table.columns()) {
    const std::vector<std::int32_t> codes(column.codes().begin(), column.codes().end());
    columns.append(py::make_tuple(
        column.name(), column.is_categorical() ? "levels" : "numbers", column.variable().levels,
        column.is_categorical() ? bytes_of(std::span(codes)) : bytes_of(column.values())));
  }
  return columns;
}

}  // namespace dagboot::python
