#include "wider/term_columns.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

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
  std::ranges::sort(cells);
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

// Returns whether anything was left of the column.
bool add_bend(Numbers bend, TermColumns::OfVariable& variable) {
  constexpr double least_variance_of_a_bend = 1e-9;
  const auto rows = static_cast<double>(bend.size());
  const auto take_out = [&](const Numbers& earlier) {
    const double slope = dot(bend, earlier) / rows;
    for (std::size_t row = 0; row < bend.size(); ++row) bend[row] -= slope * earlier[row];
  };
  if (!standardise(bend)) return false;
  take_out(variable.straight.front());
  for (const Numbers& earlier : variable.bends) take_out(earlier);
  const double variance = dot(bend, bend) / rows;
  if (variance < least_variance_of_a_bend) return false;
  const double scale = 1 / std::sqrt(variance);
  for (double& number : bend) number *= scale;
  variable.bends.push_back(std::move(bend));
  return true;
}

void end_step(TermColumns::OfVariable& variable) {
  const Node begin = variable.widths.empty() ? 0 : variable.widths.back();
  if (begin == variable.bends.size()) return;
  double tail = variable.tails.empty() ? 0 : variable.tails.back();
  for (Node bend = begin; bend < variable.bends.size(); ++bend)
    tail = std::max(tail, tail_weight(variable.bends[bend]));
  variable.widths.push_back(variable.bends.size());
  variable.tails.push_back(tail);
}

void add_bends(const Column& column, TermColumns::OfVariable& variable) {
  const Numbers& scores = variable.straight.front();
  std::vector<Numbers> bends(usable_bends(scores), Numbers(scores.size()));
  if (bends.empty()) return;
  if (!variable.is_coarse) variable.values = values_of(column, scores);
  if (variable.values && add_bend(variable.values->numbers, variable)) end_step(variable);
  for (std::size_t row = 0; row < scores.size(); ++row) {
    const auto of_row = bends_of(scores[row]);
    for (std::size_t bend = 0; bend < bends.size(); ++bend) bends[bend][row] = of_row[bend];
  }
  for (std::size_t bend = 0; bend < bends.size(); ++bend) {
    add_bend(std::move(bends[bend]), variable);
    if (std::ranges::count(curve_widths, bend + 1) > 0) end_step(variable);
  }
  end_step(variable);
}

}  // namespace

TermColumns::TermColumns(const Sample& sample) : variables_(sample.table().column_count()) {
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
    if (variable.straight.size() == 1) add_bends(sample.table()[node], variable);
  });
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
