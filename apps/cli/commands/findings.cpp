#include "commands/findings.hpp"

#include <filesystem>

#include <fmt/format.h>

#include "framework/console.hpp"
#include "framework/signals.hpp"
#include "text/layout.hpp"

namespace dagboot {

void deliver_findings(const Findings& findings, const Request& request,
                      const Arguments& arguments) {
  print_detail("summarised the replicates");
  if (request.folder) findings.save(*request.folder, request.study.overwrite, stop_on_signal());
  if (arguments.has("--json")) {
    // The summary has these, and whoever pipes the JSON elsewhere should see them too.
    print_notices(findings.doubts());
    return print_result(findings.json());
  }
  std::string text = findings.text();
  if (request.folder) {
    const std::string report = std::filesystem::path(*request.folder) / "report.html";
    text += fmt::format("\nThe report is in {}\n", printable(report));
  }
  print_result(text);
}

}  // namespace dagboot
