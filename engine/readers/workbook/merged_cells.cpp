#include "workbook/merged_cells.hpp"

#include <algorithm>
#include <bit>
#include <optional>

#include "system/memory.hpp"
#include "workbook/cell_values.hpp"
#include "xml/xml_reader.hpp"

namespace dagboot {
namespace {

constexpr std::string_view merge_element = "mergeCell";

/// Most sheets have none, and a search is many times faster than parsing.
bool mentions_merged_cells(ByteStream& xml) {
  std::string window;
  for (std::string_view piece = xml.next(); !piece.empty(); piece = xml.next()) {
    window.erase(0, window.size() - std::min(window.size(), merge_element.size()));
    window += piece;
    if (window.find(merge_element) != std::string::npos) return true;
  }
  return false;
}

std::optional<std::size_t> row_of_reference(std::string_view reference) {
  return parse_index(
      reference.substr(std::min(reference.find_first_of("0123456789"), reference.size())));
}

}  // namespace

std::vector<MergedCell> read_merged_cells(const std::function<ByteStreamPtr()>& open_xml) {
  std::vector<MergedCell> merged;
  if (!mentions_merged_cells(*open_xml())) return merged;
  const auto start = [&](const XmlElement& element) {
    if (element.name != merge_element) return;
    const std::string_view range = element["ref"];
    const std::size_t colon = range.find(':');
    const auto column = column_of_reference(range);
    const auto first = row_of_reference(range.substr(0, colon));
    const auto last = row_of_reference(range.substr(colon + 1));
    if (!column || !first || !last || *last <= *first) return;
    merged.push_back({*first, *column, *last});
    if (!std::has_single_bit(merged.size())) return;
    require_memory(2.0 * sizeof(MergedCell) * merged.size(), "the list of merged cells",
                   "save the sheet as CSV");
  };
  XmlReader(open_xml(), {.start = start}).read_all();
  std::ranges::sort(merged, {}, &MergedCell::first_row);
  return merged;
}

}  // namespace dagboot
