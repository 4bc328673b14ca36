#include "columns/amount_reader.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "text/cell_text.hpp"

namespace dagboot {

std::optional<Number> AmountReader::read(std::string_view content) {
  std::optional<Amount> amount = parse_amount(content);
  if (!amount && !std::ranges::all_of(content, is_ascii))
    amount = parse_amount(normalize_text(content));
  if (!amount) return std::nullopt;
  // Beside "1.2k", "3m" is no length, but to take it for millions would be a guess too.
  if (amount->unit.empty() ? amount->factor != 1 && !unit_.empty() : has_magnitudes_) {
    return std::nullopt;
  }
  double factor = amount->factor;
  if (!amount->unit.empty()) {
    if (unit_.empty()) unit_ = amount->unit;
    const std::optional<double> ratio = unit_ratio(amount->unit, unit_);
    if (!ratio) return std::nullopt;
    factor = *ratio;
    mixes_units_ = mixes_units_ || factor != 1;
  }
  has_magnitudes_ = has_magnitudes_ || amount->factor != 1;
  if (factor == 1) return amount->number;
  // Rounded, so that "8.2M" is the same double as "8200000". Nobody writes thousands before a
  // magnitude with a point, so that mark is no longer in doubt.
  const std::optional<Number> scaled =
      parse_number(fmt::format("{:.14e}", amount->number.value * factor));
  if (!scaled) return std::nullopt;
  const bool is_decimal = amount->number.mark == NumberMark::doubtful_point && amount->factor != 1;
  return Number{scaled->value, is_decimal ? NumberMark::none : amount->number.mark};
}

}  // namespace dagboot
