#include "jobs/left_out.hpp"

#include <algorithm>
#include <optional>

#include <fmt/format.h>

#include "dagboot/stats/error.hpp"
#include "text/cell_text.hpp"
#include "text/names.hpp"

namespace dagboot {
namespace {

const LeftOutColumn* find_left_out(const Dataset& data, const std::string& name) {
  const auto found = std::ranges::find(data.left_out, name, &LeftOutColumn::name);
  return found == data.left_out.end() || data.table.find(name) ? nullptr : &*found;
}

const LeftOutColumn* find_left_out(const Dataset& data, const NamedArc& arc) {
  const LeftOutColumn* tail = find_left_out(data, arc.from);
  return tail != nullptr ? tail : find_left_out(data, arc.to);
}

}  // namespace

std::vector<NamedArc> without_left_out(const std::vector<NamedArc>& arcs, std::string_view place,
                                       const Dataset& data, std::vector<std::string>& notices) {
  std::vector<NamedArc> kept;
  const LeftOutColumn* example = nullptr;
  for (const NamedArc& arc : arcs) {
    const LeftOutColumn* column = find_left_out(data, arc);
    if (column == nullptr) kept.push_back(arc);
    if (example == nullptr) example = column;
  }
  if (example != nullptr) {
    notices.push_back(
        fmt::format("{}: arcs that touch a column that was left out, such as '{}', are ignored "
                    "({} of {})",
                    place, example->name, arcs.size() - kept.size(), arcs.size()));
  }
  return kept;
}

Knowledge without_left_out(const Knowledge& knowledge, const Dataset& data,
                           std::vector<std::string>& notices) {
  for (const NamedArc& arc : knowledge.required) {
    if (const LeftOutColumn* column = find_left_out(data, arc)) {
      throw InputError(
          fmt::format("the arc '{}' -> '{}' is required, but the column '{}' was left out ({}); "
                      "keep the column or remove the arc",
                      arc.from, arc.to, column->name, column->reason));
    }
  }
  Knowledge kept = knowledge;
  kept.forbidden = without_left_out(knowledge.forbidden, "forbidden arcs", data, notices);
  for (std::vector<std::string>& tier : kept.tiers) {
    std::erase_if(tier, [&](const std::string& name) {
      if (find_left_out(data, name) == nullptr) return false;
      notices.push_back(fmt::format("tiers: '{}' is ignored, as that column was left out", name));
      return true;
    });
  }
  return kept;
}

const Column& asked_column(const Dataset& data, const std::string& name, std::string_view place) {
  if (const LeftOutColumn* column = find_left_out(data, name)) {
    throw InputError(fmt::format(
        "{} names {}, which was left out ({}); name another column, or keep it as the notes say",
        place, excerpt(name), column->reason));
  }
  const Column& column = data.table[NameIndex(data.table.variables()).at(name, place)];
  std::optional<double> first;
  for (std::size_t row = 0; row < column.size(); ++row) {
    if (column.is_gap(row)) continue;
    const double cell = column.is_categorical() ? column.codes()[row] : column.values()[row];
    if (cell != first.value_or(cell)) return column;
    first = cell;
  }
  throw InputError(fmt::format("{} names {}, which is constant; name a column that varies", place,
                               excerpt(name)));
}

}  // namespace dagboot
