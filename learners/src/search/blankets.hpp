#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <vector>

#include "dagboot/engine/dag.hpp"
#include "search/problem.hpp"

namespace dagboot {

/// The Markov blanket of one variable while it is being found.
class Blanket {
 public:
  Blanket(const Problem& problem, Node target);

  /// In order of entry.
  const std::vector<Node>& members() const { return members_; }

  /// These add a variable that depends on the target given the members, and say if there was one.
  bool add_first_dependent();
  bool add_most_dependent();
  /// Removes the first member that is independent given the rest, until there is none.
  void shrink();

 private:
  bool start_tests(std::size_t expected);
  void add(Node node);

  const Problem& problem_;
  std::unique_ptr<TestSeries> tests_;
  std::vector<Node> members_;
  std::vector<Node> outsiders_;
};

/// The DAG that follows from the blankets which `find` completes.
Dag learn_from_blankets(const Problem& problem, const std::function<void(Blanket&)>& find);

}  // namespace dagboot
