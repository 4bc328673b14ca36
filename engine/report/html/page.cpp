#include "html/page.hpp"

#include <cmath>
#include <map>
#include <string_view>

#include <boost/algorithm/string/replace.hpp>
#include <fmt/format.h>

#include "html/assets.hpp"

namespace dagboot {
namespace {

// Without "<", no name can close the script element or open a comment in it.
std::string embeddable_json(const Json& json) {
  const std::string text = json.dump(-1, ' ', false, Json::error_handler_t::replace);
  return boost::replace_all_copy(text, "<", "\\u003c");
}

std::string answer_html(const Answer& answer) {
  std::string html = fmt::format("<h1>{}</h1>\n", answer.headline);
  for (const Statement& finding : answer.findings) {
    if (finding.text.empty()) continue;
    html += fmt::format("<div class=\"finding\"><h2>{}</h2><p>{}</p></div>\n", finding.topic,
                        finding.text);
  }
  return html;
}

}  // namespace

std::string assemble_page(const Answer& answer, const Json& report, const Json& environment) {
  const std::map<std::string_view, std::string> parts{
      {"style", std::string(report_css())},
      {"script", std::string(report_js())},
      {"answer", answer_html(answer)},
      {"report", embeddable_json(report)},
      {"environment", embeddable_json(environment)}};
  // One pass over the template alone, since a user's name may look like a placeholder.
  std::string page;
  std::string_view rest = report_html();
  for (std::size_t open = rest.find("{{"); open != std::string_view::npos; open = rest.find("{{")) {
    const std::size_t close = rest.find("}}", open);
    page += rest.substr(0, open);
    page += parts.at(rest.substr(open + 2, close - open - 2));
    rest.remove_prefix(close + 2);
  }
  return page += rest;
}

double to_decimals(double value, int decimals) {
  const double units = std::pow(10.0, decimals);
  return std::round(value * units) / units;
}

}  // namespace dagboot
