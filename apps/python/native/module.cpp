#include <exception>
#include <system_error>

#include "bindings.hpp"
#include "dagboot/engine/documents.hpp"

namespace dagboot::python {
namespace {

// A message may quote bytes of a file that are no UTF-8.
void raise_as(PyObject* type, std::string_view message) {
  const std::string spelled = spell_options(message, Spelling::python);
  const auto text = py::reinterpret_steal<py::object>(
      PyUnicode_DecodeUTF8(spelled.data(), std::ssize(spelled), "backslashreplace"));
  PyErr_SetObject(type, text.ptr());
}

// The exception of a user's function becomes the cause of the one that names the replicate.
bool raise_from_python_cause(const std::exception& error, std::string_view message) {
  try {
    std::rethrow_if_nested(error);
  } catch (py::error_already_set& cause) {
    const std::string first_line(message.substr(0, message.find('\n')));
    py::raise_from(cause, PyExc_RuntimeError, first_line.c_str());
    return true;
  } catch (const std::exception& cause) {
    return raise_from_python_cause(cause, message);
  }
  return false;
}

void translate_exception(std::exception_ptr thrown) {  // NOLINT(performance-*): pybind11's type
  try {
    if (thrown) std::rethrow_exception(thrown);
  } catch (const InputError& error) {
    raise_as(py::module_::import("dagboot").attr("InputError").ptr(), error.what());
  } catch (const std::system_error& error) {
    raise_as(PyExc_OSError, error.what());
  } catch (const py::builtin_exception&) {
    throw;
  } catch (const std::runtime_error& error) {
    if (!raise_from_python_cause(error, error.what())) raise_as(PyExc_RuntimeError, error.what());
  }
}

}  // namespace

hosting::Host python_host(const py::object& progress) {
  hosting::Host host{[](const std::function<void()>& wait) {
                       const py::gil_scoped_release released;
                       wait();
                     },
                     [] {
                       if (PyErr_CheckSignals() != 0) throw py::error_already_set();
                     }};
  if (!progress.is_none())
    host.show_progress = [progress](std::size_t done, std::size_t total) { progress(done, total); };
  return host;
}

}  // namespace dagboot::python

PYBIND11_MODULE(_core, module) {
  pybind11::register_local_exception_translator(dagboot::python::translate_exception);
  module.attr("version") = dagboot::version();
  dagboot::python::bind_requests(module);
  dagboot::python::bind_learning(module);
  dagboot::python::bind_networks(module);
  dagboot::python::bind_variability(module);
}
