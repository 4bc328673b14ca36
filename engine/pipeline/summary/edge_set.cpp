#include "summary/edge_set.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "dagboot/stats/error.hpp"
#include "summary/jobs.hpp"
#include "summary/pairs.hpp"
#include "summary/run_constraints.hpp"
#include "text/names.hpp"

namespace dagboot {

IndicatorMatrix indicators_of(std::span<const ReplicateGraph> graphs, const EdgeColumns& columns,
                              std::size_t stride) {
  std::vector<std::vector<std::size_t>> rows((graphs.size() + stride - 1) / stride);
  for (std::size_t index = 0; index < rows.size(); ++index) {
    rows[index].reserve(graphs[index * stride].arcs.size());
    for (const Arc& arc : graphs[index * stride].arcs) {
      if (const auto column = columns.column(arc.from, arc.to)) rows[index].push_back(*column);
    }
  }
  return {columns.size(), rows};
}

EdgeSet::EdgeSet(const RunSettings& settings)
    : variables_(settings.variables),
      constraints_(RunConstraints(settings).loosest()),
      columns_(variables_.size(), constraints_),
      stride_(independent_stride(settings)) {}

void EdgeSet::restrict_to(const std::vector<NamedArc>& edges, const std::string& place) {
  const NameIndex names(variables_);
  std::vector<Arc> pairs;
  for (const NamedArc& edge : edges) {
    pairs.push_back(pair_of(names.at(edge, place)));
    if (edge.from != edge.to) continue;
    throw InputError(fmt::format("{}: an edge joins '{}' to itself; remove it", place, edge.from));
  }
  restrict_to_pairs(std::move(pairs), place);
}

void EdgeSet::restrict_to_node(const std::string& name, const std::string& place) {
  const Node node = NameIndex(variables_).at(name, place);
  std::vector<Arc> pairs;
  for (Node other = 0; other < variables_.size(); ++other) {
    if (other != node) pairs.push_back(pair_of(Arc{node, other}));
  }
  restrict_to_pairs(std::move(pairs), place);
}

void EdgeSet::restrict_to_pairs(std::vector<Arc> pairs, const std::string& place) {
  if (pairs.empty()) throw InputError(place + " lists no edges; add rows from,to");
  std::ranges::sort(pairs);
  pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
  std::vector<std::size_t> picked;
  for (const Arc& pair : pairs) {
    if (const auto column = columns_.column(pair.from, pair.to)) {
      picked.push_back(*column);
    } else if (constraints_.allows(pair.from, pair.to) || constraints_.allows(pair.to, pair.from)) {
      ++required_count_;
    } else {
      ++forbidden_count_;
    }
  }
  picked_ = std::move(picked);
}

std::string EdgeSet::name(std::size_t position) const {
  return pair_name(variables_, columns_.pair(picked_ ? (*picked_)[position] : position));
}

IndicatorMatrix EdgeSet::indicators(std::span<const ReplicateGraph> graphs) const {
  IndicatorMatrix all = indicators_of(graphs, columns_, stride_);
  if (picked_) return all.select(*picked_);
  return all;
}

}  // namespace dagboot
