#include <pybind11/stl.h>

#include "bindings.hpp"

namespace dagboot::python {
namespace {

template <class... Source>
std::string measured_json(const EdgeSetOptions& options, const Source&... source) {
  return wait_for(python_host(), [&](const hosting::Control& control) {
    return hosting::measured_json(options, control, source...);
  });
}

std::string indicator_statistics(const std::vector<std::string>& names,
                                 const std::vector<std::vector<std::size_t>>& rows,
                                 const Request& request) {
  return measured_json(request.edge_set, NamedIndicators{names, {names.size(), rows}});
}

std::string covariance_statistics(const std::vector<std::vector<double>>& covariance,
                                  std::size_t replicates, const Request& request) {
  return measured_json(request.edge_set, covariance, replicates);
}

}  // namespace

void bind_variability(py::module_& module) {
  module.def("indicator_statistics", indicator_statistics);
  module.def("covariance_statistics", covariance_statistics);
}

}  // namespace dagboot::python
