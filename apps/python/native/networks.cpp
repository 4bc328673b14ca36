#include <pybind11/stl.h>

#include "bindings.hpp"
#include "dagboot/engine/options.hpp"
#include "stopwatch.hpp"
#include "tables.hpp"
#include "waiting.hpp"

namespace dagboot::python {
namespace {

struct FinishedBenchmark {
  BenchmarkResult result;
  Environment environment;
};

py::list sample_columns(const std::string& source, std::size_t rows, const Request& request) {
  const std::uint64_t seed = request.run.seed;
  Table table;
  {
    const py::gil_scoped_release released;
    table = load_network(source, seed).sample(rows, seed);
  }
  return columns_of(table);
}

FinishedBenchmark benchmark_learners(const std::vector<std::string>& sources,
                                     const Request& request, const py::object& progress) {
  const Stopwatch stopwatch;
  BenchmarkOptions options = request.benchmark;
  FinishedBenchmark done;
  const Work work = [&](const StopCheck& should_stop, const ProgressCallback& on_progress) {
    options.should_stop = should_stop;
    options.on_progress = on_progress;
    const std::vector<NamedNetwork> networks = load_named_networks(sources, options.seed);
    std::optional<BenchmarkFolder> folder;
    if (request.folder)
      folder.emplace(*request.folder, networks, request.learners, options, request.study.overwrite);
    done.result = benchmark(networks, request.learners, options);
    done.environment = {.threads = options.threads, .seconds = stopwatch.seconds()};
    if (folder) folder->save(done.result, done.environment);
  };
  wait_for(work, progress);
  return done;
}

void save_benchmark(const FinishedBenchmark& done, const std::string& folder, bool overwrite) {
  const py::gil_scoped_release released;
  BenchmarkFolder(folder, done.result.settings, overwrite).save(done.result, done.environment);
}

std::vector<double> trial_seconds(const FinishedBenchmark& done) {
  std::vector<double> seconds;
  for (const BenchmarkEntry& entry : done.result.entries) {
    for (const BenchmarkTrial& trial : entry.trials) seconds.push_back(trial.seconds);
  }
  return seconds;
}

}  // namespace

void bind_networks(py::module_& module) {
  module.def("sample", sample_columns);
  py::class_<FinishedBenchmark>(module, "Benchmark")
      .def(py::init(&benchmark_learners))
      .def("json",
           [](const FinishedBenchmark& done) { return to_json(done.result, done.environment); })
      .def("text", [](const FinishedBenchmark& done) { return to_text(done.result); })
      .def("trial_seconds", trial_seconds)
      .def("save", save_benchmark);
}

}  // namespace dagboot::python
