#include "commands/findings.hpp"

#include <filesystem>

#include <fmt/format.h>

#include "framework/console.hpp"
#include "framework/signals.hpp"
#include "text/layout.hpp"

namespace dagboot {

std::string report_line(const std::optional<std::string>& folder) {
  if (!folder) return "";
  const std::string report = std::filesystem::path(*folder) / "report.html";
  return fmt::format("\nThe report is in {}\n", printable(report));
}

void deliver_findings(const Findings& findings, const Request& request,
                      const Arguments& arguments) {
  print_detail("summarised the replicates");
  if (request.folder) findings.save(*request.folder, request.study.overwrite, stop_on_signal());
  if (arguments.has("--json")) {
    // The summary has these, and whoever pipes the JSON elsewhere should see them too.
    print_notices(findings.doubts());
    return print_result(findings.json());
  }
  print_result(findings.text() + report_line(request.folder));
}

}  // namespace dagboot
