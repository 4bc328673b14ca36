#pragma once

#include <pybind11/pybind11.h>

// Each adds its part of dagboot/_core.pyi to the module.
namespace dagboot::python {

namespace py = pybind11;

void bind_requests(pybind11::module_& module);
void bind_learning(pybind11::module_& module);

void bind_networks(pybind11::module_& module);

void bind_variability(pybind11::module_& module);

}  // namespace dagboot::python
