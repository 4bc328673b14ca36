#include "side_files/arc_file.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <span>

#include <fmt/format.h>

#include "dagboot/stats/error.hpp"
#include "records/stored_file.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

struct ArcColumns {
  std::size_t from = 0;
  std::size_t to = 1;
};

std::optional<ArcColumns> arc_header(const StoredRecord& record) {
  constexpr std::array<std::array<std::string_view, 2>, 3> headers = {
      {{"from", "to"}, {"source", "target"}, {"parent", "child"}}};
  const auto position = [&](std::string_view name) -> std::size_t {
    return std::ranges::find(record.fields, name, fold_case) - record.fields.begin();
  };
  for (const auto& names : headers) {
    const ArcColumns columns{position(names[0]), position(names[1])};
    if (std::max(columns.from, columns.to) < record.fields.size()) return columns;
  }
  return std::nullopt;
}

/// "a -> b", whether it is one field or was split at its blanks.
std::optional<NamedArc> arrow_arc(const StoredRecord& record) {
  if (record.extent() > 1 && std::ranges::find(record.fields, "->") == record.fields.end()) {
    return std::nullopt;
  }
  std::string line;
  for (const std::string& field : record.fields) line += field + ' ';
  const std::size_t arrow = line.find("->");
  if (arrow == std::string::npos || line.find("->", arrow + 1) != std::string::npos) {
    return NamedArc{};
  }
  return NamedArc{std::string(trim_spaces(std::string_view(line).substr(0, arrow))),
                  std::string(trim_spaces(std::string_view(line).substr(arrow + 2)))};
}

/// R's row names make each row one field longer than its header.
bool rows_have_names(const StoredRecord& header, std::span<const StoredRecord> rows) {
  return std::ranges::all_of(rows, [&](const StoredRecord& row) {
    return row.extent() == header.fields.size() + 1 &&
           std::ranges::all_of(row.fields[0], is_ascii_digit);
  });
}

std::vector<NamedArc> arcs_in(const StoredFile& file) {
  std::span<const StoredRecord> rows = file.records;
  ArcColumns columns;
  std::size_t widest = 0;
  // Only a title, whose lines have one cell, may stand above a header other than "from,to".
  for (std::size_t i = 0; i < std::min<std::size_t>(file.records.size(), 20); ++i) {
    const StoredRecord& record = file.records[i];
    const std::optional<ArcColumns> header = arc_header(record);
    if (header && (widest < 2 || fold_case(record.fields[header->from]) == "from")) {
      rows = rows.subspan(i + 1);
      const std::size_t shift = rows_have_names(record, rows) ? 1 : 0;
      columns = {header->from + shift, header->to + shift};
      break;
    }
    widest = std::max(widest, record.filled());
  }

  std::vector<NamedArc> arcs;
  for (const StoredRecord& row : rows) {
    const auto field = [&](std::size_t j) { return j < row.fields.size() ? row.fields[j] : ""; };
    NamedArc arc = arrow_arc(row).value_or(NamedArc{field(columns.from), field(columns.to)});
    if (arc.from.empty() || arc.to.empty()) {
      throw InputError(fmt::format("{}: {} is not an arc; give two names a line, as from,to",
                                   file.origin.place(row.line), excerpt(row.text())));
    }
    arcs.push_back(std::move(arc));
  }
  return arcs;
}

}  // namespace

std::vector<NamedArc> read_arcs(const std::filesystem::path& path) {
  return arcs_in(store_file(open_file(path), RowShape::table));
}

std::vector<NamedArc> parse_arcs(std::string_view text, std::string_view source) {
  return arcs_in(store_file(open_bytes(std::string(text), std::string(source)), RowShape::table));
}

}  // namespace dagboot
