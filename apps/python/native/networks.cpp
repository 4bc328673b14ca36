#include "apps/common/benchmark/benchmark_folder.hpp"
#include "apps/common/benchmark/benchmark_json.hpp"
#include "apps/common/benchmark/benchmark_networks.hpp"
#include "apps/common/benchmark/benchmark_text.hpp"
#include "apps/python/native/bindings.hpp"
#include "apps/python/native/learners.hpp"
#include "apps/python/native/tables.hpp"
#include "apps/python/native/waiting.hpp"
#include "stopwatch.hpp"

namespace dagboot::python {
namespace {

struct FinishedBenchmark {
  BenchmarkResult result;
  Environment environment;
};

py::list sample_columns(const std::string& source, const py::dict& arguments) {
  const Keywords keywords(arguments);
  const std::size_t rows = keywords.get<std::size_t>("rows").value_or(0);
  const std::uint64_t seed = keywords.get<std::uint64_t>("seed").value_or(1);
  Table table;
  {
    const py::gil_scoped_release released;
    table = load_network(source, seed).sample(rows, seed);
  }
  return columns_of(table);
}

FinishedBenchmark benchmark_learners(const std::vector<std::string>& sources,
                                     const py::list& learners, const py::dict& arguments,
                                     const py::object& progress) {
  const Stopwatch stopwatch;
  const Keywords keywords(arguments);
  const Learners made = learners_from(learners);
  BenchmarkOptions options;
  keywords.read("rows", options.rows);
  keywords.read("repeats", options.repeats);
  keywords.read("replicates", options.replicates);
  keywords.read("seed", options.seed);
  keywords.read("threads", options.threads);
  BenchmarkResult result;
  const Work work = [&](const StopCheck& should_stop, const ProgressCallback& on_progress) {
    options.should_stop = should_stop;
    options.on_progress = on_progress;
    result = benchmark(load_named_networks(sources, options.seed), made, options);
  };
  wait_for(work, progress);
  return {std::move(result), {.threads = options.threads, .seconds = stopwatch.seconds()}};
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
           [](const FinishedBenchmark& done) {
             return json_text(benchmark_json(done.result, done.environment));
           })
      .def("text", [](const FinishedBenchmark& done) { return benchmark_text(done.result); })
      .def("trial_seconds", trial_seconds)
      .def("save", save_benchmark);
}

}  // namespace dagboot::python
