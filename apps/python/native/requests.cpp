#include "dagboot/learners/requests.hpp"

#include <stdexcept>
#include <tuple>
#include <utility>

#include <pybind11/stl.h>

#include "bindings.hpp"
#include "learning/foreign_learner.hpp"
#include "tables.hpp"

// An option crosses from Python as (kind, content, repr). The content is a list: of strings for the
// kind "texts", of pairs for "arcs", of lists for "tiers", and for "learners" of specs and
// (name, function). A function takes columns and a seed, and returns pairs of names.

namespace dagboot::python {
namespace {

using NamePairs = std::vector<std::pair<std::string, std::string>>;

std::vector<NamedArc> arcs_of_pairs(const NamePairs& pairs) {
  std::vector<NamedArc> arcs;
  arcs.reserve(pairs.size());
  for (const auto& [from, to] : pairs) arcs.push_back({from, to});
  return arcs;
}

class FunctionLearner : public Learner {
 public:
  /// The caller keeps the function alive, so no thread needs the GIL to drop this learner.
  FunctionLearner(std::string name, py::handle function)
      : name_(std::move(name)), function_(function) {}

  std::string name() const override { return name_; }

  LearnedGraph learn(const LearningTask& task) const override {
    const std::vector<NamedArc> arcs = call(task);
    try {
      return {dag_of_named_arcs(arcs, task.data.variables(), "the function's result")};
    } catch (const InputError& error) {
      // The fault is the function's, and not in the arguments of the run.
      throw std::runtime_error(error.what());
    }
  }

 private:
  std::vector<NamedArc> call(const LearningTask& task) const {
    const py::gil_scoped_acquire gil;
    throw_if_stopped(task.should_stop);
    return arcs_of_pairs(function_(columns_of(task.data), small_seed(task)).cast<NamePairs>());
  }

  std::string name_;
  py::handle function_;
};

std::vector<LearnerSource> learner_sources(const py::list& learners) {
  std::vector<LearnerSource> sources;
  for (const py::handle learner : learners) {
    if (py::isinstance<py::str>(learner)) {
      sources.emplace_back(learner.cast<std::string>());
    } else {
      const auto [name, function] = learner.cast<std::pair<std::string, py::handle>>();
      sources.emplace_back(std::make_shared<FunctionLearner>(name, function));
    }
  }
  return sources;
}

OptionValue option_value(const py::handle& given) {
  const auto [kind, content, shown] = given.cast<std::tuple<std::string, py::list, std::string>>();
  if (kind == "arcs") return {arcs_of_pairs(content.cast<NamePairs>()), shown};
  if (kind == "tiers") return {content.cast<std::vector<std::vector<std::string>>>(), shown};
  if (kind == "learners") return {learner_sources(content), shown};
  return {content.cast<std::vector<std::string>>(), shown};
}

// Its learners hold the functions of `values` without owning them.
Request request_from(Task task, const py::dict& values) {
  OptionValues converted;
  for (const auto& [name, value] : values)
    converted[name.cast<std::string>()] = option_value(value);
  return make_request(task, converted);
}

}  // namespace

void bind_requests(py::module_& module) {
  py::enum_<Task>(module, "Task")
      .value("analyze", Task::analyze)
      .value("run", Task::run)
      .value("learn", Task::learn)
      .value("summarize", Task::summarize)
      .value("variability", Task::variability)
      .value("benchmark", Task::benchmark)
      .value("sample", Task::sample)
      .value("query", Task::query)
      .value("effect", Task::effect)
      .value("groups", Task::groups);
  py::enum_<OptionType>(module, "OptionType")
      .value("flag", OptionType::flag)
      .value("toggle", OptionType::toggle)
      .value("yes_or_no", OptionType::yes_or_no)
      .value("whole_number", OptionType::whole_number)
      .value("number", OptionType::number)
      .value("text", OptionType::text)
      .value("path", OptionType::path)
      .value("texts", OptionType::texts)
      .value("list", OptionType::list)
      .value("arcs", OptionType::arcs)
      .value("tiers", OptionType::tiers)
      .value("learners", OptionType::learners);
  py::class_<OptionDescription>(module, "Option")
      .def_readonly("name", &OptionDescription::name)
      .def_readonly("type", &OptionDescription::type)
      .def_readonly("help", &OptionDescription::help)
      .def_readonly("choices", &OptionDescription::choices)
      .def_readonly("default", &OptionDescription::default_value);
  py::class_<Request>(module, "Request").def(py::init(&request_from), py::keep_alive<1, 3>());

  module.def("describe_options", describe_options);
  module.def("spell",
             [](std::string_view message) { return spell_options(message, Spelling::python); });
}

}  // namespace dagboot::python
