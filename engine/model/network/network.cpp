#include "dagboot/engine/network.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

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
  }
}

}  // namespace

Distribution fit_distribution(const TableView& data, Node node, std::span<const Node> parents,
                              Estimator estimator) {
  const auto is_continuous = [&](Node member) { return data[member].level_count == 0; };
  if (is_continuous(node)) return fit_regressions(data, node, parents, estimator);
  if (std::ranges::any_of(parents, is_continuous)) {
    return fit_logistic(data, node, parents, estimator);
  }
  return fit_probabilities(data, node, parents, estimator);
}

Network::Network(std::shared_ptr<const Model> model) : model_(std::move(model)) {}

Network Network::fit(const Table& data, const Dag& dag) {
  check_graph_can_be_fitted(data, dag);
  const TableView view = view_of(data);
  Model model{data.variables(), dag};
  for (Node node = 0; node < dag.size(); ++node) {
    model.distributions.push_back(
        fit_distribution(view, node, dag.parents(node), Estimator::maximum_likelihood));
  }
  return Network(std::make_shared<const Model>(std::move(model)));
}

const std::vector<Variable>& Network::variables() const { return model_->variables; }

const Dag& Network::dag() const { return model_->dag; }

Table Network::sample(std::size_t rows, std::uint64_t seed) const {
  require_memory_for_sample(*this, rows);
  RandomStream random(seed, 0, Purpose::sample);
  return sample_network(*this, rows, random);
}

}  // namespace dagboot
