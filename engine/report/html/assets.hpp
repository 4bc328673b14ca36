#pragma once

#include <string_view>

namespace dagboot {

// The files of the folder page/, joined by kind. cmake/embed_report.cmake writes the definitions.
std::string_view report_html();
std::string_view report_css();
std::string_view report_js();

}  // namespace dagboot
