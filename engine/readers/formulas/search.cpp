#include "formulas/search.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

#include "formulas/fitting.hpp"
#include "formulas/selection.hpp"
#include "formulas/solutions.hpp"

// Each column in turn is put on each scale that suits it, and regressed on the others or on their
// logarithms. A fit that leaves only rounding is a formula.

namespace dagboot {
namespace {

// The work grows with the square of the columns, so a wider table is searched in stretches that
// overlap by half.
constexpr std::size_t most_columns_at_once = 160;
constexpr std::size_t columns_per_stretch = 48;
// More parts than a third of the rows fit anything.
constexpr std::size_t most_parts = 64;
constexpr std::size_t rows_per_part = 3;
constexpr std::size_t most_parts_of_a_mixed_ratio = 6;

constexpr Scale log_scale{Scale::Kind::log};

// Besides its own and the logarithmic one.
std::vector<Scale> ratio_scales_of(const NumberColumn& column) {
  const double whole = column.high <= 1 ? 1 : 100;
  if (column.low >= 0 && column.high <= whole) return {{Scale::Kind::share, whole}};
  if (column.low >= 0 || column.low < -100) return {};
  if (column.low < -1) return {{Scale::Kind::growth, 100}};
  return {{Scale::Kind::growth, 1}, {Scale::Kind::growth, 100}};
}

bool adds_up_to_a_whole(const Formula& formula) {
  return formula.is_sum() && formula.divisor == nullptr && formula.terms.size() > 1 &&
         formula.constant > 0 &&
         std::ranges::count(formula.terms, -1, &FormulaTerm::weight) == std::ssize(formula.terms);
}

class FormulaSearch {
 public:
  FormulaSearch(const NumberTable& table, Construction& found) : table_(table), found_(found) {}

  void search(std::span<const NumberColumn> columns) {
    const PartSelection values(columns, {}, table_);
    const PartSelection logs(columns, log_scale, table_);
    for (const Direction& target : values.directions()) {
      explain(target, {}, values);
      if (target.column->distinct <= 2) continue;
      explain(target, {}, logs);
      for (const Scale scale : ratio_scales_of(*target.column))
        explain(Direction(*target.column, scale, table_), scale, logs);
    }
    for (const Direction& target : logs.directions()) explain(target, log_scale, logs);
  }

  // Each of many shares says next to nothing about another, so no selection finds them. But they
  // stand side by side, and a few rows show that their sum stays the same.
  void search_neighbouring_shares() {
    const std::vector<NumberColumn>& columns = table_.columns;
    for (std::size_t first = 0; first < columns.size(); ++first) {
      if (const std::size_t count = count_shares_from(first); count > 0) first += count - 1;
    }
  }

  // Logarithms show nothing of a product of 0/1 columns. Its factors are 1 wherever it is.
  void search_products_of_flags() {
    constexpr std::size_t most_factors_tried = 8;
    std::vector<const NumberColumn*> flags;
    for (const NumberColumn& column : table_.columns) {
      if (column.distinct == 2 && column.has_numerals() && column.low == 0 && column.high == 1)
        flags.push_back(&column);
    }
    for (const NumberColumn* product : flags) {
      std::vector<Row> set_rows = table_.sample;
      std::erase_if(set_rows, [&](Row row) { return product->at(row) != 1; });
      std::vector<const NumberColumn*> factors;
      for (const NumberColumn* flag : flags) {
        if (factors.size() == most_factors_tried ||
            found_.are_copies(flag->position, product->position) ||
            std::ranges::any_of(set_rows, [&](Row row) { return flag->at(row) == 0; })) {
          continue;
        }
        for (const NumberColumn* other : factors) {
          const Formula formula{product, log_scale, log_scale, {{other, 1}, {flag, 1}}};
          if (holds(formula, table_)) take(formula);
        }
        factors.push_back(flag);
      }
    }
  }

  // A model's fit has one solution, so it has the first claim on its column.
  void finish() {
    std::vector<const Formula*> formulas;
    for (const auto& entry : by_columns_) formulas.push_back(&entry.second);
    std::ranges::stable_sort(formulas, {}, [](const Formula* formula) {
      return std::tuple(!formula->is_sum() || !is_fitted(*formula), formula->terms.size(),
                        formula->digits, columns_of(*formula).back());
    });
    for (const Formula* formula : formulas) {
      if (adds_up_to_a_whole(*formula)) {
        found_.wholes.push_back({columns_of(*formula), formula->constant});
      } else {
        found_.equations.push_back(solutions_of(*formula, table_));
      }
    }
  }

 private:
  void explain(const Direction& target, Scale scale, const PartSelection& selection) {
    if (target.values.empty()) return;
    const std::vector<double> correlations = selection.correlations_of(target);
    const std::size_t most = target.column->distinct <= 2
                                 ? 1
                                 : std::min(most_parts, table_.sample.size() / rows_per_part);
    // A copy explains all, and would hide any other formula.
    for (bool has_new_copy = true; has_new_copy;) {
      std::vector<bool> is_barred;
      for (const Direction& part : selection.directions())
        is_barred.push_back(found_.are_copies(part.column->position, target.column->position));
      Formula formula{target.column, scale, selection.scale(),
                      selection.parts_of(target, correlations, is_barred, most)};
      if (formula.terms.empty()) return;
      const std::optional<Formula> fitted = fit_formula(formula, table_);
      if (!fitted && formula.is_product()) try_ratios_of_sums(formula);
      has_new_copy = fitted && take(*fitted);
    }
  }

  // Logarithms come close to (a + b) / c, and so tell its few parts.
  void try_ratios_of_sums(const Formula& near) {
    if (near.terms.size() < 2 || near.terms.size() > most_parts_of_a_mixed_ratio) return;
    for (const FormulaTerm& divisor : near.terms) {
      Formula formula{.column = near.column, .terms = near.terms, .divisor = divisor.part};
      std::erase_if(formula.terms,
                    [&](const FormulaTerm& term) { return term.part == divisor.part; });
      const std::optional<Formula> fitted = fit_formula(std::move(formula), table_);
      if (!fitted || is_fitted(*fitted)) continue;
      by_columns_.emplace(columns_of(*fitted), *fitted);
      return;
    }
  }

  // True if it is a copy.
  bool take(const Formula& formula) {
    const bool is_ratio = formula.scale.kind != Scale::Kind::plain && !formula.is_product();
    // Near the middle of its range, such a scale is straight, and any powers fit a plain sum.
    if (is_ratio && formula.digits > 1) return false;
    const NumberColumn& column = *formula.column;
    const NumberColumn& part = *formula.terms[0].part;
    if (formula.terms.size() == 1) {
      // The size of a column with both signs says less than the column.
      const bool folds = !formula.is_sum() && part.low < 0 && part.high > 0 &&
                         (column.low >= 0 || !formula.is_product());
      if (!folds && std::abs(column.ties - part.ties) <= most_ties_of_a_copy &&
          share_their_rows(*column.source, *part.source, table_.rows)) {
        take_copy(formula);
        return true;
      }
      if (column.ties < part.ties) return false;
    }
    const auto [known, is_new] = by_columns_.emplace(columns_of(formula), formula);
    if (!is_new && formula.digits < known->second.digits) known->second = formula;
    return false;
  }

  void take_copy(const Formula& formula) {
    const NumberColumn& part = *formula.terms[0].part;
    found_.join_copies(formula.column->position, part.position);
    if (formula.is_sum() || (formula.is_product() && formula.terms[0].weight == 1)) return;
    // A power reads better from the earlier column: a square, and not its root.
    std::optional<Formula> reversed;
    if (formula.is_product() && part.position > formula.column->position)
      reversed = fit_formula({&part, log_scale, log_scale, {{formula.column}}}, table_);
    found_.curves.push_back(derivation_of(reversed.value_or(formula)));
  }

  std::size_t count_shares_from(std::size_t first) {
    constexpr std::size_t probes = 12;
    // Shares that are rounded to whole per cent miss 100 by up to this share of it.
    constexpr double most_miss = 0.04;
    const std::vector<NumberColumn>& columns = table_.columns;
    std::vector<double> sums(std::min(probes, table_.sample.size()));
    const NumberColumn* widest = &columns[first];
    for (std::size_t last = first; last < columns.size() && columns[last].low >= 0; ++last) {
      if (columns[last].distinct <= 2) break;
      if (columns[last].spread > widest->spread) widest = &columns[last];
      double least = HUGE_VAL;
      double most = 0;
      for (std::size_t probe = 0; probe < sums.size(); ++probe) {
        sums[probe] += columns[last].at(table_.sample[probe * table_.sample.size() / sums.size()]);
        least = std::min(least, sums[probe]);
        most = std::max(most, sums[probe]);
      }
      if (last < first + 2 || !(most > 0) ||
          most - least > std::min(2 * most_miss * most, widest->spread))
        continue;
      Formula formula{widest};
      for (std::size_t j = first; j <= last; ++j) {
        if (&columns[j] != widest) formula.terms.push_back({&columns[j], -1});
      }
      if (const std::optional<Formula> whole = with_round_weights(formula, table_)) {
        take(*whole);
        return last + 1 - first;
      }
    }
    return 0;
  }

  const NumberTable& table_;
  Construction& found_;
  std::map<std::vector<std::size_t>, Formula> by_columns_;
};

}  // namespace

bool share_their_rows(const DraftColumn& first, const DraftColumn& second, std::size_t rows) {
  std::size_t shared = 0;
  for (std::size_t row = 0; row < rows; ++row)
    shared += first.is_gap(row) || second.is_gap(row) ? 0 : 1;
  const std::size_t fewest = rows - std::max(first.gap_count(), second.gap_count());
  return static_cast<double>(shared) >= least_share_of_shared_cells * static_cast<double>(fewest);
}

void find_formulas(const NumberTable& table, Construction& found) {
  // Among columns of two values there are only copies, which are recodes too.
  if (std::ranges::none_of(table.columns, [](const auto& column) { return column.distinct > 2; }))
    return;
  FormulaSearch search(table, found);
  const std::size_t count = table.columns.size();
  const std::size_t stretch = count <= most_columns_at_once ? count : columns_per_stretch;
  for (std::span<const NumberColumn> rest = table.columns;; rest = rest.subspan(stretch / 2)) {
    search.search(rest.first(std::min(stretch, rest.size())));
    if (rest.size() <= stretch) break;
  }
  search.search_neighbouring_shares();
  search.search_products_of_flags();
  search.finish();
}

}  // namespace dagboot
