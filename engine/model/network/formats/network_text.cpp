#include "network/formats/network_text.hpp"

#include <fmt/format.h>

#include "dagboot/stats/error.hpp"
#include "network/bif/bif.hpp"
#include "network/bif/original_names.hpp"
#include "network/formats/hugin.hpp"
#include "network/formats/network_json.hpp"
#include "network/formats/xml_network.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

enum class NetworkFormat { unknown, bif, hugin, xml, json };

std::string_view without_leading_comments(std::string_view text) {
  while (true) {
    text = trim_spaces(text);
    const bool is_block = text.starts_with("/*");
    if (!is_block && !text.starts_with("//") && !text.starts_with('%')) return text;
    const std::size_t end = text.find(is_block ? "*/" : "\n", 1);
    if (end == std::string_view::npos) return {};
    text.remove_prefix(end + (is_block ? 2 : 1));
  }
}

NetworkFormat network_format(std::string_view text) {
  text = without_leading_comments(text);
  if (text.starts_with('{')) return NetworkFormat::json;
  const std::string first =
      fold_case(text.substr(0, text.find_first_of(" \t\n{(>\"")).substr(0, 20));
  if (first == "<?xml" || first == "<smile" || first == "<bif" || first.starts_with("<!")) {
    return NetworkFormat::xml;
  }
  if (first == "network" || first == "variable" || first == "probability")
    return NetworkFormat::bif;
  for (const std::string_view keyword :
       {"net", "node", "discrete", "continuous", "class", "potential"}) {
    if (first == keyword) return NetworkFormat::hugin;
  }
  return NetworkFormat::unknown;
}

}  // namespace

bool holds_network(std::string_view text) {
  const NetworkFormat format = network_format(text);
  const auto has = [&](std::string_view part) { return text.find(part) != std::string_view::npos; };
  if (format == NetworkFormat::json) return has("\"network_format\"") || has("{\n");
  if (format == NetworkFormat::xml || has("{\n")) return true;
  return format != NetworkFormat::unknown && has("{") && has(";");
}

Network parse_network(std::string_view text, std::string_view source) {
  const NetworkFormat format = network_format(text);
  if (format == NetworkFormat::bif)
    return with_original_names(parse_bif(text, source), text, source);
  if (format == NetworkFormat::json) return parse_network_json(text, source);
  if (format == NetworkFormat::hugin) return parse_hugin(text, source);
  if (format == NetworkFormat::xml) return parse_xml_network(trim_spaces(text), source);
  text = without_leading_comments(text);
  throw InputError(fmt::format(
      "{}: {} is an unknown format for a network; give BIF, Hugin NET, GeNIe XDSL, XMLBIF or "
      "network.json",
      source,
      text.empty() ? "a file without content"
                   : "text that starts with " + excerpt(text.substr(0, text.find('\n')))));
}

}  // namespace dagboot
