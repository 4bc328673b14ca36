// Bootstraps a learner of its own beside hill climbing: own_learner DATA
#include <iostream>

#include <dagboot/engine/bootstrap.hpp>
#include <dagboot/learners/learners.hpp>

// Keeps the arcs of a tabu search that PC-stable also finds.
class Cautious : public dagboot::Learner {
 public:
  std::string name() const override { return "cautious"; }

  dagboot::LearnedGraph learn(const dagboot::LearningTask& task) const override {
    const dagboot::Dag tested = dagboot::make_learner("pc-stable")->learn(task).dag;
    std::vector<dagboot::Arc> arcs = dagboot::make_learner("tabu")->learn(task).dag.arcs();
    std::erase_if(arcs, [&](dagboot::Arc arc) { return !tested.adjacent(arc.from, arc.to); });
    return {dagboot::Dag(task.data.column_count(), arcs)};
  }
};

int main(int argc, char** argv) try {
  const dagboot::Dataset data = dagboot::read_dataset(argc > 1 ? argv[1] : "-");
  const dagboot::Learners learners = {std::make_shared<Cautious>(), dagboot::make_learner("hc")};
  for (const auto& learner : dagboot::run(data, learners, {.replicates = 100}).learners) {
    std::cout << learner.name << ": " << learner.edge_count.mean << " edges, variability "
              << learner.variability.total.normalized << '\n';
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
