#pragma once

#include <pybind11/pybind11.h>

#include "bindings.hpp"
#include "dagboot/engine/dataset.hpp"

// A column crosses to and from Python as (name, kind, texts, cells). The cells are the bytes of
// doubles for the kind "numbers", and of 32-bit positions in `texts`, negative for a gap, for the
// kinds "levels", "ordered" and "texts".
namespace dagboot::python {

/// `source` is a path as bytes, or a list of columns.
Dataset dataset_from(const py::object& source, const ReadOptions& options);

py::list columns_of(const Table& table);

}  // namespace dagboot::python
