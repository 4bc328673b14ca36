#include "workbook/workbook.hpp"

#include <algorithm>
#include <bit>
#include <filesystem>
#include <map>

#include "dagboot/stats/error.hpp"
#include "system/memory.hpp"
#include "workbook/cell_values.hpp"
#include "workbook/sheet.hpp"
#include "workbook/sheet_choice.hpp"
#include "xml/xml_reader.hpp"

namespace dagboot {
namespace {

/// A link from one part of the archive to another.
struct PartLink {
  /// Such as "worksheet" or "styles".
  std::string kind;
  std::string part;
};

/// By their ids.
using PartLinks = std::map<std::string, PartLink, std::less<>>;

PartLinks read_part_links(const ZipArchive& archive, const std::filesystem::path& part) {
  PartLinks links;
  const auto start = [&](const XmlElement& element) {
    if (element.name != "Relationship") return;
    const std::string_view type = element["Type"];
    const auto target = (part.parent_path() / element["Target"]).lexically_normal();
    links[std::string(element["Id"])] = {std::string(type.substr(type.rfind('/') + 1)),
                                         target.relative_path().string()};
  };
  const auto file = part.parent_path() / "_rels" / (part.filename().string() + ".rels");
  XmlReader(archive.open(file.string()), {.start = start}).read_all();
  return links;
}

/// Empty if there is none.
std::string linked_part(const PartLinks& links, std::string_view kind) {
  const auto found =
      std::ranges::find(links, kind, [](const auto& entry) { return entry.second.kind; });
  return found == links.end() ? "" : found->second.part;
}

std::vector<std::string> read_shared_strings(ByteStreamPtr xml) {
  const std::string source = xml->source();
  std::vector<std::string> strings;
  CellText text(source);
  const auto end = [&](std::string_view name) {
    text.end(name);
    if (name != "si") return;
    strings.push_back(text.take());
    if (!std::has_single_bit(strings.size())) return;
    require_memory(4.0 * strings.size() * sizeof(std::string), "the text in " + source,
                   "save the sheet as CSV");
  };
  XmlReader(std::move(xml), {.start = [&](const XmlElement& element) { text.start(element); },
                             .end = end,
                             .text = [&](std::string_view part) { text.add(part); }})
      .read_all();
  return strings;
}

std::vector<CellStyle> read_styles(ByteStreamPtr xml) {
  std::map<std::size_t, CellStyle> custom;
  std::vector<CellStyle> styles;
  bool in_cell_styles = false;
  const auto start = [&](const XmlElement& element) {
    const std::size_t id = parse_index(element["numFmtId"]).value_or(0);
    if (element.name == "numFmt") custom[id] = style_of_format(id, element["formatCode"]);
    if (element.name == "cellXfs") in_cell_styles = true;
    if (element.name != "xf" || !in_cell_styles) return;
    styles.push_back(custom.contains(id) ? custom[id] : style_of_format(id, ""));
  };
  const auto end = [&](std::string_view name) {
    if (name == "cellXfs") in_cell_styles = false;
  };
  XmlReader(std::move(xml), {.start = start, .end = end}).read_all();
  return styles;
}

}  // namespace

bool is_office_document(const ZipArchive& archive) { return archive.has("_rels/.rels"); }

RecordStreamPtr open_workbook(const ZipArchive& archive, const ReadOptions& options,
                              Dialect& dialect, std::vector<std::string>& notices) {
  const std::string main_part = linked_part(read_part_links(archive, ""), "officeDocument");
  if (!main_part.ends_with(".xml")) {
    throw InputError(archive.source() + ": the document is not .xlsx; save it as .xlsx or CSV");
  }
  const PartLinks links = read_part_links(archive, main_part);
  SheetContext context;
  std::vector<SheetName> sheets;
  std::vector<std::string> parts;
  const auto start = [&](const XmlElement& element) {
    if (element["date1904"] == "1" || element["date1904"] == "true") context.dates_from_1904 = true;
    const auto link = links.find(element["id"]);
    if (element.name != "sheet" || link == links.end() || link->second.kind != "worksheet") return;
    parts.push_back(link->second.part);
    sheets.push_back({std::string(element["name"]),
                      element["state"] == "hidden" || element["state"] == "veryHidden"});
  };
  XmlReader(archive.open(main_part), {.start = start}).read_all();

  if (const std::string part = linked_part(links, "sharedStrings"); archive.has(part)) {
    context.shared_strings = read_shared_strings(archive.open(part));
  }
  if (const std::string part = linked_part(links, "styles"); archive.has(part)) {
    context.styles = read_styles(archive.open(part));
  }
  const auto shared = std::make_shared<const SheetContext>(std::move(context));
  const std::size_t sheet = choose_sheet(
      sheets, options.sheet, archive.source(),
      [&](std::size_t tried) { return sheet_records(archive.open(parts[tried]), shared, 0); },
      notices);
  dialect.format = Dialect::Format::workbook;
  dialect.sheet = sheets[sheet].name;
  const auto open_xml = [&] { return archive.open(parts[sheet]); };
  return sheet_records(open_xml(), shared, options.skip.value_or(0), read_merged_cells(open_xml));
}

}  // namespace dagboot
