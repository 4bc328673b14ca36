#include <optional>
#include <utility>

#include <pybind11/stl.h>

#include "bindings.hpp"
#include "dagboot/engine/options.hpp"
#include "stopwatch.hpp"
#include "tables.hpp"
#include "waiting.hpp"

namespace dagboot::python {
namespace {

Findings findings_of(Study study, const Request& request, const StopCheck& should_stop) {
  SummaryOptions options = request.summary;
  options.should_stop = should_stop;
  Findings findings = std::move(study).summarize(options);
  if (request.folder) findings.save(*request.folder, request.study.overwrite, should_stop);
  return findings;
}

// Returns the notices, and the findings.
py::tuple run_study(const Dataset& data, Request request, const py::object& progress) {
  std::vector<std::string> notices;
  std::optional<Findings> findings;
  const Work work = [&](const StopCheck& should_stop, const ProgressCallback& on_progress) {
    request.run.should_stop = should_stop;
    request.run.on_progress = on_progress;
    Study study = request.folder ? Study::open(*request.folder, data, request.learners, request.run,
                                               request.study)
                                 : Study(data, request.learners, request.run, request.study);
    notices = study.notices();
    study.run();
    findings = findings_of(std::move(study), request, should_stop);
  };
  wait_for(work, progress);
  return py::make_tuple(notices, findings);
}

py::tuple load_study(const std::vector<std::string>& folders, const Request& request) {
  std::vector<std::string> notices;
  std::optional<Findings> findings;
  wait_for([&](const StopCheck& should_stop, const ProgressCallback& /*on_progress*/) {
    Study study = folders.size() == 1 ? Study::load(folders.front())
                                      : Study::merge({folders.begin(), folders.end()});
    notices = study.notices();
    findings = findings_of(std::move(study), request, should_stop);
  });
  return py::make_tuple(notices, findings);
}

// Returns the notices, the checks, the JSON and the summary.
py::tuple learn_network(const Dataset& data, Request request) {
  const Stopwatch stopwatch;
  LearnResult result;
  wait_for([&](const StopCheck& should_stop, const ProgressCallback& /*on_progress*/) {
    request.learn.should_stop = should_stop;
    result = learn(data, *request.learners.front(), request.learn);
  });
  const Environment environment{.threads = request.learn.threads, .seconds = stopwatch.seconds()};
  return py::make_tuple(result.notices, result.checks, to_json(result, data, environment),
                        to_text(result, data, Spelling::python));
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
  wait_for([&](const StopCheck& should_stop, const ProgressCallback& /*on_progress*/) {
    findings.save(folder, overwrite, should_stop);
  });
}

}  // namespace

void bind_learning(py::module_& module) {
  py::class_<Check>(module, "Check")
      .def_readonly("kind", &Check::kind)
      .def_readonly("columns", &Check::columns)
      .def_readonly("message", &Check::message);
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
      .def("save", save_findings);
  module.def("run", run_study);
  module.def("load", load_study);
  module.def("learn", learn_network);
}

}  // namespace dagboot::python
