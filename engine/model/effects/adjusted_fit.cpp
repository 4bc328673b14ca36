// Gram and Schmidt leave the causes' own parts Q, with causes = QR. The slopes are R⁻¹Qᵀy, and a
// row's influence on them is R⁻¹q times its residual.

#include "effects/adjusted_fit.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <numeric>
#include <utility>

namespace dagboot {
namespace {

// Of its sum of squares. With less, the columns before it determine a column.
constexpr double least_share_left = 1e-9;
// A row of full leverage has no residual to scale up.
constexpr double most_leverage = 0.9;

Numbers centred_cells(const Numbers& column, std::span<const Row> rows) {
  Numbers cells(rows.size());
  std::ranges::transform(rows, cells.begin(), [&](Row row) { return column[row]; });
  const double mean = std::reduce(cells.begin(), cells.end()) / static_cast<double>(cells.size());
  for (double& cell : cells) cell -= mean;
  return cells;
}

// Columns of length 1 at right angles.
class Basis {
 public:
  const std::vector<Numbers>& columns() const { return columns_; }

  /// Takes them out of the cells, and returns how much of each that was.
  Numbers take_out_of(Numbers& cells) const {
    Numbers parts;
    for (const Numbers& unit : columns_) {
      const double part = parts.emplace_back(dot(unit, cells));
      for (std::size_t row = 0; row < cells.size(); ++row) cells[row] -= part * unit[row];
    }
    return parts;
  }

  /// The same, and then the length of the rest, which joins them; empty if there is no rest.
  Numbers add(Numbers cells) {
    const double before = dot(cells, cells);
    Numbers parts = take_out_of(cells);
    const double after = dot(cells, cells);
    if (after <= least_share_left * before) return {};
    const double scale = 1 / parts.emplace_back(std::sqrt(after));
    for (double& cell : cells) cell *= scale;
    columns_.push_back(std::move(cells));
    return parts;
  }

 private:
  std::vector<Numbers> columns_;
};

// `triangle` has R by columns.
void solve_upper(const std::vector<Numbers>& triangle, std::span<double> numbers) {
  for (std::size_t column = triangle.size(); column-- > 0;) {
    numbers[column] /= triangle[column][column];
    for (std::size_t row = 0; row < column; ++row)
      numbers[row] -= numbers[column] * triangle[column][row];
  }
}

void add_square(std::span<const double> influence, Numbers& covariance) {
  for (std::size_t cell = 0; cell < covariance.size(); ++cell)
    covariance[cell] += influence[cell / influence.size()] * influence[cell % influence.size()];
}

}  // namespace

double AdjustedFit::standard_error(std::span<const double> weights) const {
  double variance = 0;
  for (std::size_t row = 0; row < weights.size(); ++row)
    variance += weights[row] * dot({&covariance[row * weights.size()], weights.size()}, weights);
  return std::sqrt(std::max(0.0, variance));
}

AdjustedFit fit_adjusted(std::span<const Numbers* const> held, std::span<const Numbers> causes,
                         const Numbers& outcome, std::span<const Row> rows,
                         std::span<const std::uint32_t> units) {
  if (rows.empty()) return {};
  Basis basis;
  for (const Numbers* column : held) basis.add(centred_cells(*column, rows));
  const auto first_cause = std::ssize(basis.columns());
  std::vector<Numbers> triangle;
  for (const Numbers& cause : causes) {
    const Numbers parts = basis.add(centred_cells(cause, rows));
    if (parts.empty()) return {};
    triangle.emplace_back(parts.begin() + first_cause, parts.end());
  }
  Numbers residuals = centred_cells(outcome, rows);
  const Numbers parts = basis.take_out_of(residuals);
  const auto count = static_cast<double>(rows.size());
  AdjustedFit fit{{parts.begin() + first_cause, parts.end()},
                  Numbers(causes.size() * causes.size()),
                  count - static_cast<double>(parts.size()) - 1};
  solve_upper(triangle, fit.slopes);

  // Each residual is that of a fit without its row (MacKinnon and White's HC3).
  Numbers leverages(rows.size(), 1 / count);
  for (const Numbers& unit : basis.columns()) {
    for (std::size_t row = 0; row < rows.size(); ++row) leverages[row] += unit[row] * unit[row];
  }
  std::map<std::uint32_t, Numbers> by_unit;
  Numbers influence(causes.size());
  for (std::size_t row = 0; row < rows.size(); ++row) {
    const double residual = residuals[row] / (1 - std::min(most_leverage, leverages[row]));
    for (std::size_t cause = 0; cause < causes.size(); ++cause)
      influence[cause] = residual * basis.columns()[first_cause + cause][row];
    solve_upper(triangle, influence);
    if (units.empty()) {
      add_square(influence, fit.covariance);
    } else {
      Numbers& sum = by_unit.try_emplace(units[rows[row]], causes.size()).first->second;
      std::ranges::transform(sum, influence, sum.begin(), std::plus());
    }
  }
  if (units.empty()) return fit.degrees >= 1 ? fit : AdjustedFit{};
  for (const auto& entry : by_unit) add_square(entry.second, fit.covariance);
  fit.degrees = std::min(fit.degrees, static_cast<double>(by_unit.size()) - 1);
  if (fit.degrees < 1) return {};
  // The same for whole units, as far as they are of one size.
  for (double& cell : fit.covariance) cell *= std::pow((fit.degrees + 1) / fit.degrees, 2);
  return fit;
}

}  // namespace dagboot
