#pragma once

#include <functional>

#include <pybind11/pybind11.h>

#include "dagboot/engine/bootstrap.hpp"

namespace dagboot::python {

using Work = std::function<void(const StopCheck&, const ProgressCallback&)>;

/// Does the work on another thread without the GIL. Python handles signals on its main thread only,
/// so this one stays behind to do that, and to call `progress(done, total)` unless that is None.
/// An exception from either stops the work, and is thrown once the work has ended.
void wait_for(const Work& work, const pybind11::object& progress = pybind11::none());

}  // namespace dagboot::python
