#include "tables.hpp"

#include <algorithm>
#include <tuple>

#include "columns.hpp"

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
  return hosting::coded_column(name, kind, std::move(texts), cells_from<std::int32_t>(cells));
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
