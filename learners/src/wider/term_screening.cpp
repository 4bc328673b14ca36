#include "wider/term_screening.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <iterator>
#include <limits>
#include <utility>

#include "threads/parallel_if_costly.hpp"

namespace dagboot {
namespace {

// The parents take their share of a term's columns too, so its gain here is understated.
constexpr double least_share_of_its_cost = 0.6;
// The relatives of a true parent pass as well. The next round finds what these few leave.
constexpr std::size_t most_new_curves = 3;
constexpr std::size_t most_new_products = 2;
// Where trying all triples takes more products than this, about a millisecond's worth, a child
// tries only pairs with its neighbours, and with the few variables that its spread follows most.
constexpr double most_cell_products = 1.5e7;
constexpr std::size_t fewest_probes = 2;

// The products of so many columns with the same others take the least time each.
constexpr std::size_t columns_at_once = 6;

struct Prospect {
  Promise promise;
  /// The gain beyond `least_share_of_its_cost`.
  double surplus = 0;
};

// Rough columns that are made on the way.
class RoughColumns {
 public:
  RoughColumns(std::size_t most, std::size_t rows) : rows_(rows), cells_(most * rows) {}

  float* add() {
    float* column = &cells_[starts_.size() * rows_];
    starts_.push_back(column);
    return column;
  }
  void clear() { starts_.clear(); }
  ColumnStarts<float> starts() const { return starts_; }

 private:
  std::size_t rows_;
  Buffer<float> cells_;
  std::vector<const float*> starts_;
};

// Some rows and columns of a matrix of cross products.
double sum_of_squares(const double* corner, std::size_t stride, std::size_t height,
                      std::size_t width) {
  double sum = 0;
  for (std::size_t i = 0; i < height; ++i) {
    for (std::size_t j = 0; j < width; ++j) sum += corner[i * stride + j] * corner[i * stride + j];
  }
  return sum;
}

class Screening {
 public:
  Screening(const CurvesBasis& basis, const CurvesScore& score, const Dag& dag, Node child,
            std::vector<Node> others)
      : basis_(basis),
        columns_(basis.columns),
        score_(score),
        dag_(dag),
        residuals_(width_of(child), columns_.rough_rows()),
        child_(child),
        others_(std::move(others)) {
    for (const Numbers& residual : score.residuals(child, dag.parents(child)))
      write_floats(residual, residuals_.add());
  }

  ColumnStarts<float> residuals() const { return residuals_.starts(); }

  /// `products` has those of each residual with the bends of all variables, which start at
  /// `first_bends`. The last of these is their number.
  void find_curves(const double* products, std::span<const std::size_t> first_bends,
                   std::vector<Promise>& found) const {
    std::vector<Prospect> prospects;
    for (const Node other : others_) {
      const TermColumns::OfVariable& own = columns_[other];
      Prospect best;
      double squares = 0;
      for (std::size_t step = 0, width = 0; step < own.widths.size(); width = own.widths[step++]) {
        squares += sum_of_squares(products + first_bends[other] + width, first_bends.back(),
                                  residuals().size(), own.widths[step] - width);
        if (squares < least_squares_) continue;
        const Prospect next =
            prospect_of({child_, other, other}, squares, own.widths[step], own.tails[step]);
        if (next.surplus > best.surplus) best = next;
      }
      if (is_news(best)) prospects.push_back(best);
    }
    take_best(std::move(prospects), most_new_curves, found);
  }

  void find_products(std::vector<Promise>& found) const {
    std::vector<Node> nodes;
    std::ranges::copy_if(others_, std::back_inserter(nodes),
                         [&](Node other) { return fits(width_of(other)); });
    const std::size_t probes = put_probes_first(nodes);
    std::vector<const float*> cells;
    std::vector<std::size_t> firsts{0};
    for (const Node node : nodes) {
      for (Node i = 0; i < width_of(node); ++i) cells.push_back(columns_.rough(node, i));
      firsts.push_back(cells.size());
    }
    std::vector<Prospect> prospects;
    RoughColumns targets(columns_at_once + most_term_parameters, columns_.rough_rows());
    for (std::size_t probe = 0, end = 0; probe < probes; targets.clear()) {
      while (end < probes && targets.starts().size() < columns_at_once)
        add_residuals_times(nodes[end++], targets);
      const std::size_t skipped = firsts[probe + 1];
      const std::size_t stride = cells.size() - skipped;
      const Numbers products = cross_products(targets.starts(), std::span(cells).subspan(skipped),
                                              columns_.rough_rows());
      for (std::size_t row = 0; probe < end; ++probe) {
        const std::size_t height = residuals().size() * width_of(nodes[probe]);
        for (std::size_t partner = probe + 1; partner < nodes.size(); ++partner) {
          const double squares =
              sum_of_squares(&products[row * stride + firsts[partner] - skipped], stride, height,
                             firsts[partner + 1] - firsts[partner]);
          if (squares >= least_squares_)
            weigh_product(nodes[probe], nodes[partner], squares, prospects);
        }
        row += height;
      }
    }
    take_best(std::move(prospects), most_new_products, found);
  }

 private:
  Node width_of(Node node) const { return columns_[node].straight.size(); }
  bool fits(Node width) const { return width * residuals().size() <= most_term_parameters; }

  bool is_news(const Prospect& prospect) const {
    return prospect.surplus > 0 && !score_.has(prospect.promise.offer);
  }

  static void take_best(std::vector<Prospect> prospects, std::size_t most,
                        std::vector<Promise>& found) {
    std::ranges::stable_sort(prospects, std::greater(), &Prospect::surplus);
    for (std::size_t i = 0; i < std::min(most, prospects.size()); ++i)
      found.push_back(prospects[i].promise);
  }

  // `squares` are those of the term's sums of products with the residuals.
  Prospect prospect_of(const Offer& offer, double squares, Node width, double tail) const {
    const double gain = squares / (2 * basis_.sample.rows());
    const double cost = basis_.cost(offer, width, tail * columns_[child_].tail);
    return {{offer, gain / cost}, gain - least_share_of_its_cost * cost};
  }

  void weigh_product(Node one, Node other, double squares, std::vector<Prospect>& prospects) const {
    const Node width = width_of(one) * width_of(other);
    if (!fits(width)) return;
    const Prospect prospect =
        prospect_of({child_, std::min(one, other), std::max(one, other)}, squares, width,
                    columns_[one].tail * columns_[other].tail);
    if (is_news(prospect)) prospects.push_back(prospect);
  }

  void add_residuals_times(Node node, RoughColumns& targets) const {
    for (const float* residual : residuals()) {
      for (Node i = 0; i < width_of(node); ++i) {
        std::transform(residual, residual + columns_.rough_rows(), columns_.rough(node, i),
                       targets.add(), std::multiplies());
      }
    }
  }

  // Returns how many of the variables are tried with every other. A product makes the residual's
  // spread grow with the square of at least one of its two, unless both have just two levels.
  std::size_t put_probes_first(std::vector<Node>& nodes) const {
    const auto size = static_cast<double>(dag_.size());
    const auto affordable =
        static_cast<std::size_t>(most_cell_products / (size * size * basis_.sample.rows()));
    if (2 * affordable >= nodes.size()) return nodes.size();
    RoughColumns spread(1, columns_.rough_rows());
    std::transform(residuals()[0], residuals()[0] + columns_.rough_rows(), spread.add(),
                   [](float residual) { return residual * residual - 1; });
    Numbers priority(dag_.size());
    std::vector<Node> squared;
    std::vector<const float*> squares;
    std::size_t neighbours = 0;
    for (const Node node : nodes) {
      const std::size_t square = columns_[node].values ? 2 : 1;
      if (dag_.adjacent(node, child_)) {
        priority[node] = std::numeric_limits<double>::max();
        ++neighbours;
      } else if (columns_[node].bends >= square) {
        squared.push_back(node);
        squares.push_back(columns_.rough(node, square));
      }
    }
    const Numbers products = cross_products(spread.starts(), squares, columns_.rough_rows());
    for (std::size_t i = 0; i < squared.size(); ++i) priority[squared[i]] = std::abs(products[i]);
    const std::size_t probes =
        std::min(nodes.size(), std::max(affordable, neighbours + fewest_probes));
    std::ranges::partial_sort(nodes, nodes.begin() + probes, std::less(),
                              [&](Node node) { return std::pair(-priority[node], node); });
    return probes;
  }

  const CurvesBasis& basis_;
  const TermColumns& columns_;
  const CurvesScore& score_;
  const Dag& dag_;
  RoughColumns residuals_;
  Node child_;
  std::vector<Node> others_;
  /// No term that explains less can pay, and most fail here.
  double least_squares_ =
      least_share_of_its_cost * std::pow(basis_.chance.deviate(), 2) * basis_.sample.rows();
};

}  // namespace

std::vector<Promise> promising_terms(const CurvesBasis& basis, const CurvesScore& score,
                                     const Problem& problem, const Dag& dag) {
  const TermColumns& columns = basis.columns;
  std::vector<const float*> bends;
  std::vector<std::size_t> first_bends{0};
  for (Node node = 0; node < dag.size(); ++node) {
    for (Node bend = 1; bend <= columns[node].bends; ++bend)
      bends.push_back(columns.rough(node, bend));
    first_bends.push_back(bends.size());
  }
  std::vector<std::vector<Promise>> found(round_up(dag.size(), columns_at_once) / columns_at_once);
  const auto size = static_cast<double>(dag.size());
  parallel_if_costly(found.size(), size * size * basis.sample.rows(), [&](std::size_t batch) {
    throw_if_stopped(problem.should_stop);
    std::vector<Screening> screenings;
    std::vector<const float*> residuals;
    const std::size_t end = std::min(dag.size(), (batch + 1) * columns_at_once);
    for (Node child = batch * columns_at_once; child < end; ++child) {
      std::vector<Node> others = problem.rules.candidates(child, {});
      if (others.empty() || 2 * columns[child].straight.size() > most_term_parameters) continue;
      screenings.emplace_back(basis, score, dag, child, std::move(others));
      std::ranges::copy(screenings.back().residuals(), std::back_inserter(residuals));
    }
    const Numbers products = cross_products(residuals, bends, columns.rough_rows());
    const double* own = products.data();
    for (const Screening& screening : screenings) {
      screening.find_curves(own, first_bends, found[batch]);
      screening.find_products(found[batch]);
      own += screening.residuals().size() * bends.size();
    }
  });
  std::vector<Promise> all;
  for (const std::vector<Promise>& some : found) all.insert(all.end(), some.begin(), some.end());
  std::ranges::stable_sort(all, std::greater(), &Promise::paid_share);
  return all;
}

}  // namespace dagboot
