#include <algorithm>
#include <iterator>
#include <map>
#include <optional>
#include <span>

#include <fmt/format.h>

#include "cells/number.hpp"
#include "dagboot/engine/side_files.hpp"
#include "dagboot/stats/error.hpp"
#include "records/stored_file.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

using Tiers = std::vector<std::vector<std::string>>;

struct TierColumns {
  std::size_t variable;
  std::size_t tier;
};

std::optional<TierColumns> tier_header(const StoredRecord& record) {
  const auto position = [&](std::string_view name) -> std::size_t {
    return std::ranges::find(record.fields, name, fold_case) - record.fields.begin();
  };
  const TierColumns columns{std::min({position("variable"), position("variables"), position("name"),
                                      position("node"), position("column"), position("var")}),
                            position("tier")};
  if (std::max(columns.variable, columns.tier) < record.fields.size()) return columns;
  return std::nullopt;
}

/// A table without a header has a number beside every name, which a list of tiers hardly has.
std::optional<TierColumns> numbered_rows(std::span<const StoredRecord> rows) {
  for (const TierColumns columns : {TierColumns{0, 1}, TierColumns{1, 0}}) {
    const auto fits = [&](const StoredRecord& row) {
      return row.extent() == 2 && parse_number(row.fields[columns.tier]) &&
             !parse_number(row.fields[columns.variable]);
    };
    if (std::ranges::all_of(rows, fits)) return columns;
  }
  return std::nullopt;
}

Tiers tiers_of_table(std::span<const StoredRecord> rows, TierColumns columns,
                     const Origin& origin) {
  std::map<double, std::vector<std::string>> by_number;
  for (const StoredRecord& row : rows) {
    const auto field = [&](std::size_t j) { return j < row.fields.size() ? row.fields[j] : ""; };
    if (field(columns.tier).empty() && row.fields.size() > columns.tier) continue;
    const std::optional<Number> number = parse_number(field(columns.tier));
    if (!number || field(columns.variable).empty()) {
      throw InputError(
          fmt::format("{}: {} is not a variable and its tier; give a name and a "
                      "number, the lowest for the earliest tier",
                      origin.place(row.line), excerpt(row.text())));
    }
    by_number[number->value].push_back(field(columns.variable));
  }
  Tiers tiers;
  for (auto& entry : by_number) tiers.push_back(std::move(entry.second));
  return tiers;
}

}  // namespace

Tiers read_tiers(const std::filesystem::path& path) {
  const StoredFile file = store_file(open_file(path), RowShape::lists);
  const std::span<const StoredRecord> rows = file.records;
  if (rows.empty()) {
    throw InputError(file.origin.source +
                     ": the file is empty; give one tier a line, the earliest "
                     "first, with commas between its variables");
  }
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (const std::optional<TierColumns> columns = tier_header(rows[i])) {
      return tiers_of_table(rows.subspan(i + 1), *columns, file.origin);
    }
  }
  if (const std::optional<TierColumns> columns = numbered_rows(rows)) {
    return tiers_of_table(rows, *columns, file.origin);
  }
  Tiers tiers;
  for (const StoredRecord& row : rows) {
    std::ranges::remove_copy(row.fields, std::back_inserter(tiers.emplace_back()), "");
  }
  return tiers;
}

}  // namespace dagboot
