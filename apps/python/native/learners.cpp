#include "apps/python/native/learners.hpp"

#include <stdexcept>

#include "apps/python/native/tables.hpp"
#include "dagboot/learners/learners.hpp"
#include "foreign_learner.hpp"
#include "table/side_files.hpp"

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

std::vector<NamedArc> known_arcs(const Keywords& keywords, const char* name) {
  if (keywords.is_text(name)) return read_arcs(keywords.get<std::string>(name).value_or(""));
  return listed_arcs(keywords, name).value_or(std::vector<NamedArc>());
}

}  // namespace

Learners learners_from(const py::list& learners) {
  Learners made;
  for (const py::handle learner : learners) {
    if (py::isinstance<py::str>(learner)) {
      made.push_back(make_learner(learner.cast<std::string>()));
    } else {
      const auto [name, function] = learner.cast<std::pair<std::string, py::handle>>();
      made.push_back(std::make_shared<FunctionLearner>(name, function));
    }
  }
  return made;
}

Knowledge knowledge_from(const Keywords& keywords) {
  Knowledge knowledge{known_arcs(keywords, "require"), known_arcs(keywords, "forbid")};
  if (keywords.is_text("tiers")) {
    knowledge.tiers = read_tiers(keywords.get<std::string>("tiers").value_or(""));
  } else {
    keywords.read("tiers", knowledge.tiers);
  }
  return knowledge;
}

std::optional<std::vector<NamedArc>> listed_arcs(const Keywords& keywords, const char* name) {
  const std::optional<NamePairs> pairs = keywords.get<NamePairs>(name);
  if (!pairs) return std::nullopt;
  return arcs_of_pairs(*pairs);
}

}  // namespace dagboot::python
