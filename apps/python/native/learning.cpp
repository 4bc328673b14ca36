#include "apps/common/choices.hpp"
#include "apps/common/folder/run_folder.hpp"
#include "apps/common/inputs.hpp"
#include "apps/common/json/data_json.hpp"
#include "apps/common/json/learn_json.hpp"
#include "apps/common/json/run_json.hpp"
#include "apps/common/text/run_text.hpp"
#include "apps/python/native/bindings.hpp"
#include "apps/python/native/learners.hpp"
#include "apps/python/native/tables.hpp"
#include "apps/python/native/waiting.hpp"
#include "apps/report/run_answer.hpp"
#include "stopwatch.hpp"

namespace dagboot::python {
namespace {

struct FinishedRun {
  BootstrapResult result;
  RunHeader header;
  Json json;
};

BootstrapOptions bootstrap_options_from(const Keywords& keywords) {
  const auto text = [&](const char* name) { return keywords.get<std::string>(name); };
  BootstrapOptions options{.knowledge = knowledge_from(keywords), .imputer = make_imputer()};
  keywords.read("replicates", options.replicates);
  keywords.read("sample_size", options.sample_size);
  keywords.read("seed", options.seed);
  keywords.read("threshold", options.threshold);
  keywords.read("draws", options.draws);
  keywords.read("held_out", options.held_out);
  keywords.read("threads", options.threads);
  if (const auto model = text("model")) {
    set_model(options, *model);
    options.bootstrap = BootstrapKind::parametric;
  }
  if (const auto name = text("bootstrap")) options.bootstrap = bootstrap_named(*name);
  if (const auto name = text("order")) options.order = order_named(*name);
  options.truth = keywords.is_text("truth") ? read_truth(text("truth").value_or(""), options.seed)
                                            : listed_arcs(keywords, "truth");
  return options;
}

// A function has no spec, so its name stands in for one.
std::vector<std::string> specs_of(const py::list& learners) {
  std::vector<std::string> specs;
  for (const py::handle learner : learners) {
    const bool is_spec = py::isinstance<py::str>(learner);
    specs.push_back(is_spec ? learner.cast<std::string>()
                            : learner[py::int_(0)].cast<std::string>());
  }
  return specs;
}

std::unique_ptr<FinishedRun> run_bootstrap(const Dataset& data, const py::list& learners,
                                           const py::dict& keywords, const py::object& progress) {
  const Stopwatch stopwatch;
  const Learners made = learners_from(learners);
  BootstrapOptions options = bootstrap_options_from(Keywords(keywords));
  auto finished = std::make_unique<FinishedRun>();
  finished->header.specs = specs_of(learners);
  const Work work = [&](const StopCheck& should_stop, const ProgressCallback& on_progress) {
    options.should_stop = should_stop;
    options.on_progress = on_progress;
    finished->result = run(data, made, options);
    finished->header.settings = finished->result.settings;
    finished->header.data = data_json(data);
    finished->json = run_json(finished->result, finished->header.data,
                              {.threads = options.threads, .seconds = stopwatch.seconds()});
  };
  wait_for(work, progress);
  return finished;
}

py::tuple learn_network(const Dataset& data, const py::list& learners, const py::dict& arguments) {
  const Stopwatch stopwatch;
  const Keywords keywords(arguments);
  const std::shared_ptr<const Learner> learner = learners_from(learners).at(0);
  LearnOptions options{.knowledge = knowledge_from(keywords), .imputer = make_imputer()};
  keywords.read("seed", options.seed);
  keywords.read("threads", options.threads);
  LearnResult result;
  wait_for([&](const StopCheck& should_stop, const ProgressCallback& /*on_progress*/) {
    options.should_stop = should_stop;
    result = learn(data, *learner, options);
  });
  const Environment environment{.threads = options.threads, .seconds = stopwatch.seconds()};
  return py::make_tuple(json_text(learn_json(result, learner->name(), data, environment)),
                        learn_text(result, learner->name(), data.table));
}

std::string answer_html(const FinishedRun& run) {
  const Answer answer = answer_run(run.result);
  std::string html = "<h3>" + answer.headline + "</h3>";
  for (const Finding& finding : answer.findings) {
    if (!finding.text.empty()) html += "<p><b>" + finding.topic + ".</b> " + finding.text + "</p>";
  }
  return html;
}

// The two names of each column, and a byte per cell, column by column.
py::tuple indicator_cells(const FinishedRun& run, std::size_t learner) {
  const IndicatorMatrix& matrix = run.result.learners.at(learner).indicators;
  std::string cells(matrix.edges() * matrix.replicates(), 0);
  for (const std::size_t edge : matrix.found_edges()) {
    for (std::size_t replicate = 0; replicate < matrix.replicates(); ++replicate) {
      cells[edge * matrix.replicates() + replicate] = matrix.has(replicate, edge) ? 1 : 0;
    }
  }
  std::vector<std::pair<std::string, std::string>> pairs;
  for (std::size_t edge = 0; edge < matrix.edges(); ++edge) {
    const Arc pair = run.result.columns.pair(edge);
    pairs.emplace_back(run.result.name(pair.from), run.result.name(pair.to));
  }
  return py::make_tuple(pairs, py::bytes(cells));
}

void save_finished_run(const FinishedRun& run, const std::string& folder, bool overwrite) {
  const py::gil_scoped_release released;
  RunHeader header = run.header;
  header.started_with_overwrite = overwrite;
  save_run(folder, header, run.result, run.json);
}

}  // namespace

void bind_learning(py::module_& module) {
  py::class_<Dataset>(module, "Dataset")
      .def(py::init([](const py::object& source, const py::dict& keywords) {
        return dataset_from(source, Keywords(keywords));
      }))
      .def_readonly("notices", &Dataset::notices);
  py::class_<FinishedRun>(module, "Run")
      .def(py::init(&run_bootstrap))
      .def("json", [](const FinishedRun& run) { return json_text(run.json); })
      .def("text",
           [](const FinishedRun& run) { return run_text(run.result, run.header.data.at("rows")); })
      .def("answer_html", answer_html)
      .def("indicators", indicator_cells)
      .def("save", save_finished_run);
  module.def("learn", learn_network);
}

}  // namespace dagboot::python
