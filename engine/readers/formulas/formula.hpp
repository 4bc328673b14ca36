#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "formulas/number_column.hpp"

namespace dagboot {

/// On one of these scales, every formula is a weighted sum of its parts or of their logarithms.
struct Scale {
  enum class Kind {
    plain,
    /// Of the size, whatever the sign: products, ratios and powers.
    log,
    /// The log odds: a / (a + b).
    share,
    /// The logarithm of 1 more: (a − b) / b.
    growth,
  };

  Kind kind = Kind::plain;
  /// 100 for per cent.
  double whole = 1;

  double of(double value) const;
  double slope_at(double value) const;
  double value_of(double scaled) const;
  bool operator==(const Scale&) const = default;
};

struct FormulaTerm {
  const NumberColumn* part;
  double weight = 0;
};

/// scale(column) = constant + Σ weight · parts_scale(part)
struct Formula {
  const NumberColumn* column;
  Scale scale = {};
  Scale parts_scale = {};
  std::vector<FormulaTerm> terms = {};
  double constant = 0;
  /// Of a sum: the column by which all of it is divided, or null.
  const NumberColumn* divisor = nullptr;
  /// Of a product: whether it has a minus sign, or none whatever its parts have.
  bool is_negated = false;
  bool is_absolute = false;
  /// How many digits its weights need.
  int digits = 0;

  bool is_sum() const { return parts_scale.kind == Scale::Kind::plain; }
  bool is_product() const { return scale.kind == Scale::Kind::log; }
  double divisor_at(std::size_t row) const { return divisor != nullptr ? divisor->at(row) : 1; }
  /// The left side, and the most by which rounding has moved it.
  double scaled_at(std::size_t row) const { return scale.of(column->at(row)) * divisor_at(row); }
  double scaled_rounding_at(std::size_t row) const;
  /// The right side without the constant; not finite for a gap or the logarithm of 0.
  double sum_at(std::size_t row) const;
  /// +1 or −1 for a product, from its parts alone.
  double sign_at(std::size_t row) const;
};

/// Whether it gives its column to within the rounding of the numbers, in all but a few mistyped
/// rows, and in too many for that to be chance.
bool holds(const Formula& formula, const NumberTable& table);

/// The right side, such as "10000 * 'weight' / 'height'^2".
std::string formula_text(const Formula& formula);

}  // namespace dagboot
