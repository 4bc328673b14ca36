#include <pybind11/stl.h>

#include "bindings.hpp"
#include "tables.hpp"

namespace dagboot::python {
namespace {

using hosting::Control;

// These two return the notices, and the findings.
py::tuple run_study(const Dataset& data, const Request& request, const py::object& progress) {
  const auto outcome = wait_for(python_host(progress), [&](const Control& control) {
    return hosting::run_study(data, request, control);
  });
  return py::make_tuple(outcome.notices, outcome.findings);
}

py::tuple load_study(const std::vector<std::string>& folders, const Request& request) {
  const auto outcome = wait_for(python_host(), [&](const Control& control) {
    return outcome_of(hosting::saved_study(folders), request, control);
  });
  return py::make_tuple(outcome.notices, outcome.findings);
}

// Returns the notices, the checks, the JSON and the summary.
py::tuple learn_network(const Dataset& data, const Request& request) {
  const auto [result, environment] = wait_for(python_host(), [&](const Control& control) {
    return hosting::learn_network(data, request, control);
  });
  return py::make_tuple(result.notices, result.checks, to_json(result, data, environment),
                        to_text(result, data, Spelling::python));
}

// Returns the notices, the JSON, the summary and a piece of HTML.
py::tuple groups_of(const Dataset& data, const Request& request, const py::object& progress) {
  const auto [result, environment] = wait_for(python_host(progress), [&](const Control& control) {
    return hosting::groups_outcome(data, request, control);
  });
  return py::make_tuple(result.notices, to_json(result, data, environment),
                        to_text(result, Spelling::python), to_html(result, Spelling::python));
}

Findings restore_findings(const std::string& log) {
  return wait_for(python_host(),
                  [&](const Control& control) { return hosting::restored_findings(log, control); });
}

// Returns the JSON and the summary. `run` is Findings, or a list of folders.
py::tuple query_run(const py::object& run, const Request& request) {
  const Findings* findings = py::isinstance<Findings>(run) ? run.cast<const Findings*>() : nullptr;
  const auto folders =
      findings != nullptr ? std::vector<std::string>() : run.cast<std::vector<std::string>>();
  const QueryResult result = wait_for(python_host(), [&](const Control& control) {
    QueryOptions options = request.query;
    options.should_stop = control.should_stop;
    return findings != nullptr ? query(findings->result(), options)
                               : hosting::saved_study(folders).query(options);
  });
  return py::make_tuple(to_json(result), to_text(result));
}

std::optional<std::string> fitted_json(const Findings& findings, std::size_t learner) {
  const std::optional<Network>& fitted = findings.result().learners.at(learner).fitted;
  return fitted ? std::optional(network_as_json(*fitted)) : std::nullopt;
}

// The two names of each column, the number of rows, and a byte per cell, column by column.
py::tuple indicator_cells(const Findings& findings, std::size_t learner) {
  const BootstrapResult& result = findings.result();
  const IndicatorMatrix& matrix = result.learners.at(learner).indicators;
  std::string cells(matrix.edges() * matrix.replicates(), 0);
  for (const std::size_t edge : matrix.found_edges()) {
    for (std::size_t replicate = 0; replicate < matrix.replicates(); ++replicate) {
      cells[edge * matrix.replicates() + replicate] = matrix.has(replicate, edge) ? 1 : 0;
    }
  }
  std::vector<std::pair<std::string, std::string>> pairs;
  for (std::size_t edge = 0; edge < matrix.edges(); ++edge) {
    const Arc pair = result.columns.pair(edge);
    pairs.emplace_back(result.name(pair.from), result.name(pair.to));
  }
  return py::make_tuple(pairs, matrix.replicates(), py::bytes(cells));
}

void save_findings(const Findings& findings, const std::string& folder, bool overwrite) {
  wait_for(python_host(),
           [&](const Control& control) { findings.save(folder, overwrite, control.should_stop); });
}

}  // namespace

void bind_learning(py::module_& module) {
  py::class_<Check>(module, "Check")
      .def_readonly("kind", &Check::kind)
      .def_readonly("columns", &Check::columns)
      .def_readonly("message", &Check::message);
  py::class_<PlacedVariable>(module, "PlacedVariable")
      .def_readonly("name", &PlacedVariable::name)
      .def_readonly("label", &PlacedVariable::label)
      .def_readonly("x", &PlacedVariable::x)
      .def_readonly("y", &PlacedVariable::y)
      .def_readonly("width", &PlacedVariable::width);
  py::class_<Dataset>(module, "Dataset")
      .def(py::init([](const py::object& source, const Request& request) {
        return dataset_from(source, request.reading);
      }))
      .def_readonly("notices", &Dataset::notices);
  py::class_<Findings>(module, "Findings")
      .def("json", &Findings::json)
      .def("text", [](const Findings& findings) { return findings.text(Spelling::python); })
      .def("html", [](const Findings& findings) { return findings.html(Spelling::python); })
      .def("checks", [](const Findings& findings) { return findings.result().settings.checks; })
      .def("doubts", &Findings::doubts)
      .def("indicators", indicator_cells)
      .def("layout", &Findings::layout)
      .def("fitted", fitted_json)
      .def("log", [](const Findings& findings) { return py::bytes(findings.log()); })
      .def("save", save_findings);
  module.def("restore", restore_findings);
  module.def("groups", groups_of);
  module.def("run", run_study);
  module.def("load", load_study);
  module.def("query", query_run);
  module.def("learn", learn_network);
}

}  // namespace dagboot::python
