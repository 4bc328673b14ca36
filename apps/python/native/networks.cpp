#include <pybind11/stl.h>

#include "bindings.hpp"
#include "tables.hpp"

namespace dagboot::python {
namespace {

using hosting::BenchmarkOutcome;

py::list sample_columns(const std::string& source, std::size_t rows, const Request& request) {
  const std::uint64_t seed = request.run.seed;
  Table table;
  {
    const py::gil_scoped_release released;
    table = load_network(source, seed).sample(rows, seed);
  }
  return columns_of(table);
}

BenchmarkOutcome benchmark_learners(const std::vector<std::string>& sources, const Request& request,
                                    const py::object& progress) {
  return wait_for(python_host(progress), [&](const hosting::Control& control) {
    return hosting::benchmark_learners(sources, request, control);
  });
}

void save_benchmark(const BenchmarkOutcome& done, const std::string& folder, bool overwrite) {
  const py::gil_scoped_release released;
  BenchmarkFolder(folder, done.result.settings, overwrite).save(done.result, done.environment);
}

std::vector<double> trial_seconds(const BenchmarkOutcome& done) {
  std::vector<double> seconds;
  for (const BenchmarkEntry& entry : done.result.entries) {
    for (const BenchmarkTrial& trial : entry.trials) seconds.push_back(trial.seconds);
  }
  return seconds;
}

}  // namespace

void bind_networks(py::module_& module) {
  module.def("sample", sample_columns);
  py::class_<BenchmarkOutcome>(module, "Benchmark")
      .def(py::init(&benchmark_learners))
      .def("json",
           [](const BenchmarkOutcome& done) { return to_json(done.result, done.environment); })
      .def("text", [](const BenchmarkOutcome& done) { return to_text(done.result); })
      .def("trial_seconds", trial_seconds)
      .def("save", save_benchmark);
}

}  // namespace dagboot::python
