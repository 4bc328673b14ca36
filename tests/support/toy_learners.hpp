#pragma once

#include <functional>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "dagboot/engine/learner.hpp"
#include "random_stream.hpp"
#include "support/graphs.hpp"

namespace dagboot::testing {

class FunctionLearner : public Learner {
 public:
  using Function = std::function<Dag(const LearningTask&)>;

  FunctionLearner(std::string name, Function function)
      : name_(std::move(name)), function_(std::move(function)) {}

  std::string name() const override { return name_; }
  LearnedGraph learn(const LearningTask& task) const override { return {function_(task), 7}; }

 private:
  std::string name_;
  Function function_;
};

inline std::shared_ptr<const Learner> function_learner(std::string name,
                                                       FunctionLearner::Function function) {
  return std::make_shared<FunctionLearner>(std::move(name), std::move(function));
}

/// Joins binary variables that are equal in more than that share of the rows, earlier to later.
inline std::shared_ptr<const Learner> agreement_learner(double share) {
  return function_learner("agreement " + std::to_string(share), [share](const LearningTask& task) {
    std::vector<Arc> arcs;
    for (Node to = 0; to < task.data.column_count(); ++to) {
      for (Node from = 0; from < to; ++from) {
        double equal = 0;
        for (std::size_t row = 0; row < task.data.row_count(); ++row) {
          if (task.data[from].codes()[row] == task.data[to].codes()[row]) ++equal;
        }
        if (equal > share * static_cast<double>(task.data.row_count())) arcs.push_back({from, to});
      }
    }
    return Dag(task.data.column_count(), arcs);
  });
}

/// Binary variables A -> B -> C …, each a copy of the one before in 80% of the rows.
inline Table noisy_chain(std::size_t variables, std::size_t rows) {
  RandomStream random(1, 0, Purpose::sample);
  std::vector<Column> columns;
  std::vector<Level> codes(rows);
  for (const Variable& variable : lettered_variables(variables)) {
    for (Level& code : codes) code ^= random.uniform() < (columns.empty() ? 0.5 : 0.2) ? 1 : 0;
    columns.push_back(Column::categorical(variable.name, variable.levels, codes));
  }
  return Table(columns);
}

}  // namespace dagboot::testing
