#include <algorithm>
#include <cmath>
#include <iterator>
#include <optional>

#include "network/fitting/fitting.hpp"
#include "network/fitting/least_squares.hpp"

namespace dagboot {
namespace {

struct StratumFit {
  LinearGaussian regression;
  double rows = 0;

  double parameters() const { return static_cast<double>(regression.terms.size() + 1); }
  double freedom() const { return rows - parameters(); }
  double residual_squares(double unit) const {
    const double deviation = regression.deviation / unit;
    return rows * deviation * deviation;
  }
};

// Empty where the rows would leave no residual to estimate the variance from.
using StratumFits = std::vector<std::optional<StratumFit>>;

StratumFits fit_each_stratum(const TableView& data, Node node, std::span<const Node> regressors,
                             const Strata& strata) {
  std::vector<Stratum> stratum_of(data.row_count);
  strata.of_rows(data, 0, stratum_of);
  std::vector<std::vector<Row>> members(strata.count());
  for (Row row = 0; row < data.row_count; ++row) members[stratum_of[row]].push_back(row);

  StratumFits fits(strata.count());
  for (Stratum stratum = 0; stratum < fits.size(); ++stratum) {
    const std::vector<Row>& rows = members[stratum];
    if (rows.size() < regressors.size() + 2) continue;
    fits[stratum] = {fit_least_squares(data, node, regressors, rows),
                     static_cast<double>(rows.size())};
  }
  return fits;
}

// Each variance gets one imaginary residual from the variance that the strata share, and that gets
// a little of the marginal variance: the more, the more parameters there are for each row.
// `unit` is the marginal deviation, in which squares can neither overflow nor vanish.
void smooth_deviations(std::span<std::optional<StratumFit>> fits, double unit) {
  double squares = 0;
  double parameters = 0;
  double rows = 0;
  for (const auto& fit : fits) {
    if (!fit) continue;
    squares += fit->residual_squares(unit);
    parameters += fit->parameters();
    rows += fit->rows;
  }
  if (rows == 0) return;
  const double imagined = parameters / rows;
  const double shared = (squares + imagined) / (rows - parameters + imagined);
  for (auto& fit : fits) {
    if (!fit) continue;
    fit->regression.deviation =
        unit * std::sqrt((fit->residual_squares(unit) + shared) / (fit->freedom() + 1));
  }
}

// A constant column has no scale of its own.
double unit_of_measure(const LinearGaussian& marginal) {
  if (std::isnormal(marginal.deviation)) return marginal.deviation;
  return std::isnormal(marginal.mean_at_centre) ? std::abs(marginal.mean_at_centre) : 1;
}

}  // namespace

RegressionTable fit_regressions(const TableView& data, Node node, std::span<const Node> parents,
                                Estimator estimator) {
  std::vector<Node> regressors;
  std::ranges::copy_if(parents, std::back_inserter(regressors),
                       [&](Node parent) { return data[parent].level_count == 0; });
  RegressionTable table{.strata = Strata::observed(data, parents)};

  const LinearGaussian marginal = fit_least_squares(data, node, {});
  const double unit = unit_of_measure(marginal);
  constexpr double reach = 1e6;
  table.lowest = std::max(table.lowest, marginal.mean_at_centre - reach * unit);
  table.highest = std::min(table.highest, marginal.mean_at_centre + reach * unit);

  StratumFits fits(1);
  if (table.strata.count() > 1) fits = fit_each_stratum(data, node, regressors, table.strata);
  if (estimator == Estimator::smoothed) smooth_deviations(fits, unit);

  std::optional<StratumFit> pooled;
  for (auto& fit : fits) {
    if (!fit && !pooled) {
      const bool regress = !regressors.empty() && data.row_count >= regressors.size() + 2;
      pooled = {regress ? fit_least_squares(data, node, regressors) : marginal,
                static_cast<double>(data.row_count)};
      if (estimator == Estimator::smoothed) smooth_deviations({&pooled, 1}, unit);
    }
    table.regressions.push_back((fit ? fit : pooled)->regression);
  }
  return table;
}

}  // namespace dagboot
