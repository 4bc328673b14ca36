#include "dagboot/engine/network.hpp"

#include <utility>

#include <fmt/core.h>

#include "dagboot/stats/error.hpp"
#include "network/fitting/fitting.hpp"
#include "network/sampling.hpp"

namespace dagboot {
namespace {

void check_graph_can_be_fitted(const Table& data, const Dag& dag) {
  if (dag.size() != data.column_count()) {
    throw InputError(fmt::format("the graph has {} nodes but the table {} columns; make them equal",
                                 dag.size(), data.column_count()));
  }
  if (data.row_count() == 0) throw InputError("a network cannot be fitted to a table without rows");
  for (Node node = 0; node < dag.size(); ++node) {
    if (data[node].gap_count() > 0) {
      throw InputError(fmt::format("column '{}' has gaps; drop or fill them to fit a network",
                                   data[node].name()));
    }
    for (const Node parent : dag.parents(node)) {
      if (data[parent].is_categorical() || !data[node].is_categorical()) continue;
      throw InputError(fmt::format(
          "the continuous '{}' cannot be a parent of the categorical '{}'; reverse the arc",
          data[parent].name(), data[node].name()));
    }
  }
}

}  // namespace

std::vector<Distribution> fit_distributions(const TableView& data, const Dag& dag,
                                            Estimator estimator) {
  std::vector<Distribution> distributions;
  distributions.reserve(dag.size());
  for (Node node = 0; node < dag.size(); ++node) {
    if (data[node].level_count > 0) {
      distributions.emplace_back(fit_probabilities(data, node, dag.parents(node), estimator));
    } else {
      distributions.emplace_back(fit_regressions(data, node, dag.parents(node), estimator));
    }
  }
  return distributions;
}

Network::Network(std::shared_ptr<const Model> model) : model_(std::move(model)) {}

Network Network::fit(const Table& data, const Dag& dag) {
  check_graph_can_be_fitted(data, dag);
  return Network(std::make_shared<const Model>(
      Model{data.variables(), dag,
            fit_distributions(view_of(data), dag, Estimator::maximum_likelihood)}));
}

const std::vector<Variable>& Network::variables() const { return model_->variables; }

const Dag& Network::dag() const { return model_->dag; }

Table Network::sample(std::size_t rows, std::uint64_t seed) const {
  require_memory_for_sample(*this, rows);
  RandomStream random(seed, 0, Purpose::sample);
  return sample_network(*this, rows, random);
}

}  // namespace dagboot
