#include "wider/term_columns.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include <boost/sort/pdqsort/pdqsort.hpp>

#include "curves/bends.hpp"
#include "threads/parallel_if_costly.hpp"

namespace dagboot {
namespace {

// The mean logarithm of the slope of the scores over the values, which is the Jacobian between the
// two likelihoods. The slope is taken over stretches, since single spacings are too noisy. Empty if
// rounding leaves a stretch without a width.
std::optional<double> log_slope_of_scores(const Numbers& values, const Numbers& scores) {
  // Narrower stretches gain nothing on smooth laws, and ties of up to a tenth span about one.
  constexpr double stretch_of_scores = 0.3;
  std::vector<std::pair<double, double>> cells(values.size());
  for (std::size_t row = 0; row < cells.size(); ++row) cells[row] = {scores[row], values[row]};
  boost::sort::pdqsort_branchless(
      cells.begin(), cells.end(),
      [](const auto& one, const auto& other) { return one.first < other.first; });
  double sum = 0;
  for (std::size_t begin = 0, end = 1; end < cells.size(); ++end) {
    const double rise = cells[end].first - cells[begin].first;
    const bool is_last = end + 1 == cells.size();
    if (!is_last && (rise < stretch_of_scores || cells.back().first == cells[end].first)) continue;
    sum += static_cast<double>(end - begin) *
           std::log(rise / (cells[end].second - cells[begin].second));
    begin = end;
  }
  if (!std::isfinite(sum)) return std::nullopt;
  return sum / static_cast<double>(cells.size());
}

std::optional<TermColumns::Values> values_of(const Column& column, const Numbers& scores) {
  if (column.is_categorical()) return std::nullopt;
  Numbers numbers(column.values().begin(), column.values().end());
  const auto rows = static_cast<double>(numbers.size());
  // Shapiro and Francia: in a normal sample 1 − r² is about 1.5/n, and seldom above 6/n.
  if (!standardise(numbers) || std::pow(dot(numbers, scores) / rows, 2) > 1 - 6 / rows)
    return std::nullopt;
  const std::optional<double> log_slope = log_slope_of_scores(numbers, scores);
  if (!log_slope) return std::nullopt;
  const double tail = tail_weight(numbers);
  return TermColumns::Values{std::move(numbers), tail, rows * std::max(0.0, *log_slope)};
}

// Makes one variable's bends, each from what the earlier columns leave of it.
class BendMaker {
 public:
  BendMaker(TermColumns::OfVariable& variable, const Kernels& kernels)
      : variable_(variable), kernels_(kernels), columns_{variable.straight.front().data()} {}

  std::vector<Numbers> make(const Column& column) && {
    const Numbers& scores = variable_.straight.front();
    std::vector<Numbers> raw(usable_bends(scores), Numbers(scores.size()));
    if (raw.empty()) return {};
    if (!variable_.is_coarse) variable_.values = values_of(column, scores);
    if (variable_.values) add(variable_.values->numbers);
    end_step();
    write_bends(scores, raw);
    for (std::size_t bend = 0; bend < raw.size(); ++bend) {
      add(std::move(raw[bend]));
      if (std::ranges::count(curve_widths, bend + 1) > 0) end_step();
    }
    end_step();
    return std::move(bends_);
  }

 private:
  void add(Numbers raw) {
    constexpr double least_variance_of_a_bend = 1e-9;
    if (!standardise(raw)) return;
    const auto rows = static_cast<double>(raw.size());
    Numbers weights(columns_.size());
    kernels_.dot_products(columns_, raw, weights.data());
    for (double& weight : weights) weight /= -rows;
    weights.push_back(1);
    columns_.push_back(raw.data());
    Numbers bend(raw.size());
    kernels_.combine(columns_, weights.data(), 0, bend.size(), bend.data());
    columns_.pop_back();
    const double variance = dot(bend, bend) / rows;
    if (variance < least_variance_of_a_bend) return;
    const double scale = 1 / std::sqrt(variance);
    for (double& number : bend) number *= scale;
    tail_ = std::max(tail_, tail_weight(bend));
    columns_.push_back(bends_.emplace_back(std::move(bend)).data());
  }

  void end_step() {
    if (bends_.size() == variable_.bends) return;
    variable_.widths.push_back(variable_.bends = bends_.size());
    variable_.tails.push_back(tail_);
  }

  TermColumns::OfVariable& variable_;
  const Kernels& kernels_;
  std::vector<Numbers> bends_;
  /// The straight one, and those of `bends_`.
  std::vector<const double*> columns_;
  double tail_ = 0;
};

}  // namespace

TermColumns::TermColumns(const Sample& sample)
    : rows_(sample.table().row_count()), variables_(sample.table().column_count()) {
  const RankBlocks& blocks = sample.ranks();
  const double cycles = 200 * sample.rows() * static_cast<double>(variables_.size());
  parallel_if_costly(variables_.size(), cycles, [&](std::size_t node) {
    OfVariable& variable = variables_[node];
    for (Node i = 0; i < blocks[node].width; ++i) {
      const std::span<const double> cells = blocks.plain_cells()[blocks[node].first + i].values();
      standardise(variable.straight.emplace_back(cells.begin(), cells.end()));
      variable.tail = std::max(variable.tail, tail_weight(variable.straight.back()));
    }
    variable.is_coarse = is_coarse(variable.straight.front());
    const std::vector<Numbers> bends =
        variable.straight.size() == 1
            ? BendMaker(variable, blocks.kernels()).make(sample.table()[node])
            : std::vector<Numbers>();
    variable.rough.make_room((variable.straight.size() + bends.size()) * rough_rows());
    std::size_t next = 0;
    for (const Numbers& column : variable.straight)
      write_floats(column, &variable.rough[next++ * rough_rows()]);
    for (const Numbers& column : bends)
      write_floats(column, &variable.rough[next++ * rough_rows()]);
  });
}

// Seven digits of each cell are enough, since any column near a bend serves as one.
std::vector<Numbers> TermColumns::bends(Node node) const {
  std::vector<Numbers> bends;
  for (Node column = 1; column <= variables_[node].bends; ++column)
    bends.emplace_back(rough(node, column), rough(node, column) + rows_);
  return bends;
}

std::vector<Numbers> TermColumns::products(Node first, Node second) const {
  std::vector<Numbers> products;
  for (const Numbers& one : variables_[first].straight) {
    for (const Numbers& other : variables_[second].straight) {
      Numbers& product = products.emplace_back(one.size());
      for (std::size_t row = 0; row < one.size(); ++row) product[row] = one[row] * other[row];
      standardise(product);
    }
  }
  return products;
}

}  // namespace dagboot
