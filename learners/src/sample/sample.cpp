#include "sample/sample.hpp"

#include <algorithm>
#include <utility>

namespace dagboot {
namespace {

template <class Item>
DataKind kind_of_all(const std::vector<Item>& items) {
  if (std::ranges::all_of(items, &Item::is_categorical)) return DataKind::categorical;
  return std::ranges::any_of(items, &Item::is_categorical) ? DataKind::mixed : DataKind::continuous;
}

}  // namespace

DataKind kind_of(const std::vector<Variable>& variables) { return kind_of_all(variables); }

std::string_view name_of(DataKind kind) {
  if (kind == DataKind::mixed) return "mixed";
  return kind == DataKind::categorical ? "categorical" : "continuous";
}

Sample::Sample(Table table, const Kernels& kernels)
    : table_(std::move(table)), kind_(kind_of_all(table_.columns())) {
  if (kind_ != DataKind::continuous) counters_.emplace(index_.emplace(table_, kernels));
  if (kind_ != DataKind::categorical) correlations_.emplace(table_, kernels);
  if (kind_ == DataKind::mixed) conditional_gaussian_.emplace(table_, *index_, *correlations_);
}

Sample::Sample(Table table, const AsRanks& as_ranks, const Kernels& kernels)
    : table_(std::move(table)),
      kind_(kind_of_all(table_.columns())),
      ranks_(std::in_place, table_, as_ranks.keeps_values, kernels) {}

double Sample::configurations(NodeSpan nodes) const {
  double product = 1;
  for (const Node node : nodes) {
    product = std::min(1e100, product * static_cast<double>(index_->levels(node)));
  }
  return product;
}

NodesByKind::NodesByKind(const Table& table, NodeSpan nodes) {
  for (const Node node : nodes) {
    (table[node].is_categorical() ? categorical : continuous).push_back(node);
  }
}

}  // namespace dagboot
