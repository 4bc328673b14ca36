
#include <cmath>
#include <limits>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "checking/checks.hpp"
#include "dagboot/engine/printing.hpp"
#include "dataset/formats.hpp"
#include "prose/checks_text.hpp"
#include "records/separator.hpp"
#include "text/layout.hpp"
#include "text/phrases.hpp"
#include "text/short_names.hpp"

namespace dagboot {
namespace {

constexpr std::size_t inspected_name_width = 22;
constexpr std::size_t inspected_values_width = 33;

std::string dialect_text(const Dialect& dialect) {
  using enum Dialect::Format;
  std::vector<std::string> facts = {std::string(names_of(dialect.format).title)};
  const bool has_sheets = dialect.format == workbook || dialect.format == xls;
  if (!dialect.sheet.empty())
    facts.push_back(fmt::format("{} '{}'", has_sheets ? "sheet" : "table", dialect.sheet));
  if (dialect.format == text) {
    facts = {dialect.encoding + " text", separator_name(dialect.separator) + "-separated"};
  } else if (!has_sheets) {
    return fmt::format("Format: {}.", fmt::join(facts, ", "));
  }
  if (dialect.compressed) facts.emplace_back("compressed");
  facts.emplace_back(dialect.decimal == ',' ? "decimal comma" : "decimal point");
  facts.push_back(fmt::format("{} on line {}", dialect.header ? "header" : "no header, first row",
                              dialect.skipped_lines + 1));
  return fmt::format("Format: {}.", fmt::join(facts, ", "));
}

std::string levels_text(const Variable& variable) {
  std::vector<std::string> levels = variable.levels;
  for (std::size_t i = 0; i < variable.order.size(); ++i)
    levels[i] = variable.levels[variable.order[i]];
  const std::string joint = variable.order.size() > 2 ? " < " : ", ";
  std::string text;
  for (std::size_t shown = 0; shown < levels.size(); ++shown) {
    const std::string longer = text + (shown > 0 ? joint : "") + shortened(levels[shown], 20);
    const std::size_t rest = levels.size() - shown - 1;
    const std::string ending = rest > 0 ? fmt::format(" and {} more", rest) : "";
    if (shown > 0 && longer.size() + ending.size() > inspected_values_width) {
      return fmt::format("{} and {} more", text, rest + 1);
    }
    text = longer;
  }
  return text;
}

std::string range_text(const Column& column) {
  double least = std::numeric_limits<double>::quiet_NaN();
  double most = least;
  for (const double value : column.values()) {
    least = std::fmin(least, value);
    most = std::fmax(most, value);
  }
  const bool needs_digits = most - least < 1e-4 * std::abs(most);
  return fmt::format("{0:.{2}g} to {1:.{2}g}", least, most, needs_digits ? 12 : 6);
}

std::string variables_text(const Dataset& data) {
  std::vector<std::vector<std::string>> rows = {{"variable", "type", "gaps", "values"}};
  const std::vector<Variable> variables = data.table.variables();
  for (Node j = 0; j < variables.size(); ++j) {
    const Column& column = data.table[j];
    const bool categorical = column.is_categorical();
    rows.push_back({short_name(variables, j, inspected_name_width),
                    categorical ? "categorical" : "continuous", with_commas(data.gaps[j]),
                    categorical ? levels_text(column.variable()) : range_text(column)});
  }
  return aligned(rows, "llrl", 2);
}

}  // namespace

std::string to_text(const Dataset& data, Spelling spelling) {
  std::string text = paragraph(table_text(data.table.row_count(), data.table.variables()) + '.') +
                     paragraph(dialect_text(data.dialect)) + '\n' + variables_text(data);
  std::vector<std::vector<std::string>> left_out;
  std::vector<Variable> names;
  names.reserve(data.left_out.size());
  for (const LeftOutColumn& column : data.left_out) names.push_back({column.name});
  for (Node j = 0; j < names.size(); ++j) {
    left_out.push_back({short_name(names, j, inspected_name_width),
                        spell_options(data.left_out[j].reason, spelling)});
  }
  if (!left_out.empty()) text += "\nLeft out\n" + aligned(left_out, "l", 2);
  return text + bullet_section("Guesses and warnings", data.notices, spelling) +
         checks_text(run_checks(data), spelling);
}

}  // namespace dagboot
