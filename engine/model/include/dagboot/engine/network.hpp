#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "dagboot/engine/dag.hpp"
#include "dagboot/engine/table.hpp"

namespace dagboot {

/// A Bayesian network with its parameters, over categorical and continuous variables.
/// Immutable and cheap to copy.
class Network {
 public:
  /// Internal.
  struct Model;
  explicit Network(std::shared_ptr<const Model> model);

  /// The maximum-likelihood parameters of a graph over the columns of a table without gaps. A
  /// categorical variable with a continuous parent gets a logistic regression.
  static Network fit(const Table& data, const Dag& dag);

  const std::vector<Variable>& variables() const;
  const Dag& dag() const;
  /// By name, as a truth is given.
  std::vector<NamedArc> named_arcs() const;

  Table sample(std::size_t rows, std::uint64_t seed = 1) const;

  /// Internal.
  const Model& model() const { return *model_; }

 private:
  std::shared_ptr<const Model> model_;
};

/// Reads a BIF, NET, XDSL, XMLBIF or network.json file, gzipped or not, or generates a network from
/// the seed and a description such as "random:nodes=50,degree=2,levels=3". Throws InputError.
Network load_network(const std::string& source, std::uint64_t seed = 1);

struct NamedNetwork {
  std::string name;
  Network network;
};

/// As by `load_network`. A file's network is named without folder and extension, so that a result
/// does not depend on where the file lies.
std::vector<NamedNetwork> load_named_networks(const std::vector<std::string>& sources,
                                              std::uint64_t seed = 1);

}  // namespace dagboot
