#pragma once

#include <pybind11/pybind11.h>

#include "tasks.hpp"

namespace dagboot::python {

namespace py = pybind11;

/// Waits without the GIL, takes Ctrl-C, and calls `progress(done, total)` unless that is None.
hosting::Host python_host(const py::object& progress = py::none());

// Each adds its part of dagboot/_core.pyi to the module.
void bind_requests(py::module_& module);
void bind_learning(py::module_& module);
void bind_networks(py::module_& module);
void bind_variability(py::module_& module);

}  // namespace dagboot::python
