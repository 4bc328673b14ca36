#include "wider/term_screening.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <iterator>
#include <limits>
#include <numeric>
#include <utility>

namespace dagboot {
namespace {

// The parents take their share of a term's columns too, so its gain here is understated.
constexpr double least_share_of_its_cost = 0.6;
// The relatives of a true parent pass as well. The next round finds what these few leave.
constexpr std::size_t most_new_curves = 3;
constexpr std::size_t most_new_products = 2;
// Further levels would make more columns than a family can bear.
constexpr std::size_t most_term_parameters = 16;
// Where trying all triples takes more products than this, about a millisecond's worth, a child
// tries only pairs with its neighbours, and with the few variables that its spread follows most.
constexpr double most_cell_products = 1.5e7;
constexpr std::size_t fewest_probes = 2;

struct Promise {
  Offer offer;
  double gain;
};

class Screening {
 public:
  Screening(const CurvesBasis& basis, std::vector<Numbers> residuals, Node child,
            std::vector<Node> others, const std::vector<Offer>& offered)
      : basis_(basis),
        columns_(basis.columns),
        residuals_(std::move(residuals)),
        child_(child),
        others_(std::move(others)),
        offered_(offered) {}

  std::vector<Promise> curves() const {
    std::vector<const double*> bends;
    for (const Node other : others_) {
      for (const Numbers& bend : columns_[other].bends) bends.push_back(bend.data());
    }
    const Numbers explained = explained_by(bends, residuals_);
    std::vector<Promise> promises;
    auto first = explained.begin();
    for (const Node other : others_) {
      const TermColumns::OfVariable& own = columns_[other];
      Promise best{{child_, other, other}, 0};
      for (std::size_t step = 0; step < own.widths.size(); ++step) {
        const double share = std::accumulate(first, first + own.widths[step], 0.0);
        best.gain =
            std::max(best.gain, surplus(best.offer, share, own.widths[step], own.tails[step]));
      }
      first += std::ssize(own.bends);
      if (is_news(best)) promises.push_back(best);
    }
    return best_of(std::move(promises), most_new_curves);
  }

  std::vector<Promise> products(const Dag& dag) const {
    std::vector<Promise> promises;
    std::vector<Node> partners;
    std::ranges::copy_if(others_, std::back_inserter(partners),
                         [&](Node other) { return fits(width_of(other)); });
    for (const Node probe : probes_among(partners, dag)) {
      std::erase(partners, probe);
      const Numbers explained = explained_by(straight_columns(partners), residuals_times(probe));
      auto first = explained.begin();
      for (const Node partner : partners) {
        const double share = std::accumulate(first, first + width_of(partner), 0.0);
        first += width_of(partner);
        if (share < least_share_) continue;
        const Offer offer{child_, std::min(probe, partner), std::max(probe, partner)};
        const Node width = width_of(probe) * width_of(partner);
        const Promise promise{
            offer, surplus(offer, share, width, columns_[probe].tail * columns_[partner].tail)};
        if (fits(width) && is_news(promise)) promises.push_back(promise);
      }
    }
    return best_of(std::move(promises), most_new_products);
  }

 private:
  Node width_of(Node node) const { return columns_[node].straight.size(); }
  bool fits(Node width) const { return width * residuals_.size() <= most_term_parameters; }

  bool is_news(const Promise& promise) const {
    return promise.gain > 0 && std::ranges::count(offered_, promise.offer) == 0;
  }

  static std::vector<Promise> best_of(std::vector<Promise> promises, std::size_t most) {
    std::ranges::stable_sort(promises, std::greater(), &Promise::gain);
    promises.resize(std::min(most, promises.size()));
    return promises;
  }

  double surplus(const Offer& offer, double share, Node width, double tail) const {
    const double gain = share * basis_.sample.rows() / 2;
    if (share < least_share_) return 0;
    return gain - least_share_of_its_cost * basis_.cost(offer, width, tail * columns_[child_].tail);
  }

  std::vector<const double*> straight_columns(NodeSpan nodes) const {
    std::vector<const double*> cells;
    for (const Node node : nodes) {
      for (const Numbers& column : columns_[node].straight) cells.push_back(column.data());
    }
    return cells;
  }

  // By column, the sum of its squared mean products with the targets.
  Numbers explained_by(const std::vector<const double*>& cells,
                       const std::vector<Numbers>& targets) const {
    Numbers shares(cells.size());
    Numbers products(cells.size());
    const double per_row = 1 / basis_.sample.rows();
    for (const Numbers& target : targets) {
      basis_.sample.ranks().kernels().dot_products(cells, target, products.data());
      for (std::size_t i = 0; i < cells.size(); ++i)
        shares[i] += std::pow(products[i] * per_row, 2);
    }
    return shares;
  }

  std::vector<Numbers> residuals_times(Node node) const {
    std::vector<Numbers> products;
    for (const Numbers& residual : residuals_) {
      for (const Numbers& column : columns_[node].straight) {
        std::ranges::transform(residual, column, products.emplace_back(column.size()).begin(),
                               std::multiplies());
      }
    }
    return products;
  }

  // The variables that are tried with every other. A product makes the residual's spread grow with
  // the square of at least one of its two, unless both have just two levels.
  std::vector<Node> probes_among(std::vector<Node> nodes, const Dag& dag) const {
    const auto size = static_cast<double>(dag.size());
    const auto affordable =
        static_cast<std::size_t>(most_cell_products / (size * size * basis_.sample.rows()));
    if (2 * affordable >= nodes.size()) return nodes;
    Numbers squares = residuals_.front();
    for (double& square : squares) square = square * square - 1;
    Numbers priority(dag.size());
    std::size_t neighbours = 0;
    for (const Node node : nodes) {
      const TermColumns::OfVariable& own = columns_[node];
      const std::size_t square = own.values ? 1 : 0;
      if (own.bends.size() > square) priority[node] = std::abs(dot(squares, own.bends[square]));
      if (!dag.adjacent(node, child_)) continue;
      priority[node] = std::numeric_limits<double>::max();
      ++neighbours;
    }
    std::ranges::stable_sort(nodes, std::greater(), [&](Node node) { return priority[node]; });
    nodes.resize(std::min(nodes.size(), std::max(affordable, neighbours + fewest_probes)));
    return nodes;
  }

  const CurvesBasis& basis_;
  const TermColumns& columns_;
  std::vector<Numbers> residuals_;
  Node child_;
  std::vector<Node> others_;
  const std::vector<Offer>& offered_;
  /// No term that explains less can pay, and most fail here.
  double least_share_ =
      least_share_of_its_cost * std::pow(basis_.chance.deviate(), 2) / basis_.sample.rows();
};

}  // namespace

std::vector<Offer> promising_terms(const CurvesBasis& basis, const CurvesScore& score,
                                   const ArcRules& rules, const Dag& dag, Node child,
                                   const std::vector<Offer>& offered) {
  std::vector<Node> others = rules.candidates(child, {});
  if (others.empty() || 2 * basis.columns[child].straight.size() > most_term_parameters) return {};
  const Screening screening(basis, score.residuals(child, dag.parents(child)), child,
                            std::move(others), offered);
  std::vector<Offer> offers;
  for (const Promise& promise : screening.curves()) offers.push_back(promise.offer);
  for (const Promise& promise : screening.products(dag)) offers.push_back(promise.offer);
  return offers;
}

}  // namespace dagboot
