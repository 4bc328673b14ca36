#include "network/imputing/curved_draws.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "network/model/logistic_table.hpp"

namespace dagboot {
namespace {

// The slopes need no more rows.
constexpr std::size_t most_rows_of_a_curved_fit = 4000;
// Enough to show a bend that is more than mild.
constexpr std::size_t most_rows_for_choosing_bends = 600;
// Each gap tries each donor in every slope, and the levels of wide labels follow any bend anyway.
constexpr std::size_t most_slopes_of_a_curved_fit = 64;
// Matching by predictions follows a mild bend by itself, and suits close readings far better.
constexpr double most_share_of_a_mild_bend = 0.1;
// Where a tenth of the cells would fit, four in five sweeps offer one that does.
constexpr std::size_t tried_donors = 15;

FamilyModel::Block block_in(const FilledTable& table, Node node) {
  FamilyModel::Block block;
  for (const Node feature : table.features(node)) block.push_back(table.view()[feature].values);
  return block;
}

}  // namespace

CurvedDraws::CurvedDraws(FilledTable& table, const Dag& dag)
    : table_(table),
      rows_(spaced_rows(table.view().row_count, most_rows_of_a_curved_fit)),
      children_(dag.size()),
      families_(dag.size()),
      marginals_(dag.size()),
      sources_(dag.size()) {
  const std::vector<Row> choosing_rows =
      spaced_rows(table.view().row_count, most_rows_for_choosing_bends);
  std::vector<bool> is_wide(dag.size());
  for (Node node = 0; node < dag.size(); ++node) {
    FamilyModel::Data data{block_in(table, node)};
    const auto has_gaps = [&](Node member) { return !table.gaps(member).empty(); };
    if (data.child.empty() ||
        (!has_gaps(node) && std::ranges::none_of(dag.parents(node), has_gaps)))
      continue;
    for (const Node parent : dag.parents(node)) {
      data.parents.push_back(block_in(table, parent));
      children_[parent].push_back(node);
    }
    std::size_t inputs = 0;
    for (const FamilyModel::Block& parent : data.parents) inputs += parent.size();
    is_wide[node] = inputs * data.child.size() > most_slopes_of_a_curved_fit;
    if (!is_wide[node]) families_[node].emplace(data, choosing_rows, dag.size());
  }
  std::vector<bool> is_needed(dag.size());
  const auto is_curved = [&](Node node) {
    return families_[node]->share_of_terms() > most_share_of_a_mild_bend;
  };
  for (Node node = 0; node < dag.size(); ++node) {
    if (!families_[node] || table.gaps(node).empty() ||
        std::ranges::any_of(children_[node], [&](Node child) -> bool { return is_wide[child]; }))
      continue;
    if (!is_curved(node) && std::ranges::none_of(children_[node], is_curved)) continue;
    marginals_[node]
        .emplace(FamilyModel::Data{block_in(table, node)}, rows_, dag.size())
        .fit(rows_);
    is_needed[node] = true;
    for (const Node child : children_[node]) is_needed[child] = true;
  }
  for (Node node = 0; node < dag.size(); ++node) {
    if (!is_needed[node]) families_[node].reset();
  }
}

void CurvedDraws::refit() {
  for (std::optional<FamilyModel>& family : families_) {
    if (family) family->fit(rows_);
  }
}

// The cell that a gap has is tried again too, which makes this a step of a Markov chain (Tjelmeland
// 2004). The donors come from the variable's margin, so that is divided out.
double CurvedDraws::redraw(Node node, RandomStream& random) {
  const std::span<const Row> observed = table_.observed(node);
  std::vector<Row>& sources = sources_[node];
  Numbers scratch;
  for (std::size_t place = 0; place < table_.gaps(node).size(); ++place) {
    const Row gap = table_.gaps(node)[place];
    std::array<Row, tried_donors + 1> donors{};
    std::array<double, tried_donors + 1> weights{};
    for (std::size_t trial = 0; trial < donors.size(); ++trial) {
      donors[trial] = trial == 0 && place < sources.size()
                          ? sources[place]
                          : observed[random.below(observed.size())];
      table_.copy_cell(node, donors[trial], gap);
      weights[trial] =
          families_[node]->log_density(gap, scratch) - marginals_[node]->log_density(gap, scratch);
      for (const Node child : children_[node])
        weights[trial] += families_[child]->log_density(gap, scratch);
    }
    const double largest = std::ranges::max(weights);
    for (double& weight : weights) weight = std::exp(weight - largest);
    sources.resize(std::max(sources.size(), place + 1));
    sources[place] = donors[draw_level(weights, random)];
    table_.copy_cell(node, sources[place], gap);
  }
  double gain = families_[node]->gain_per_row();
  for (const Node child : children_[node]) gain += families_[child]->gain_per_row();
  return -gain;
}

}  // namespace dagboot
