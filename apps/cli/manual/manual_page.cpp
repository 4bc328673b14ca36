#include <algorithm>
#include <cctype>
#include <set>

#include <fmt/format.h>

#include "dagboot/engine/documents.hpp"
#include "manual/manual.hpp"

namespace dagboot {
namespace {

std::string roff_text(std::string_view text) {
  std::string escaped;
  for (const char letter : text) {
    // A full stop or an apostrophe that starts a line would be a request.
    if (escaped.empty() || escaped.back() == '\n') escaped += "\\&";
    if (letter == '\\') {
      escaped += "\\e";
    } else {
      escaped += letter == '-' ? "\\-" : std::string(1, letter);
    }
  }
  return escaped;
}

std::string roff_options(const OptionGroup& group) {
  std::string page = fmt::format(".SS {}\n", roff_text(group.title));
  for (const Option& option : group.options) {
    page += fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}\n", roff_text(option.name),
                        roff_text(option.value), roff_text(option.help));
  }
  return page;
}

// `told` has the sections of earlier commands, which are not repeated.
std::string roff_command(const Command& command, std::set<std::string>& told) {
  std::string page =
      fmt::format(".SH DAGBOOT {}\n{}\n", command.name, roff_text(command.description));
  std::ranges::transform(command.name, page.begin() + page.find(command.name),
                         [](unsigned char letter) { return std::toupper(letter); });
  for (const OptionGroup& group : command.groups) page += roff_options(group);
  for (const HelpSection& section : command.sections) {
    page += fmt::format(".SS {}\n", roff_text(section.title));
    page += told.insert(section.text).second ? fmt::format(".nf\n{}.fi\n", roff_text(section.text))
                                             : "As above.\n";
  }
  return page;
}

}  // namespace

std::string manual_page(std::span<const Command> commands) {
  std::string page = fmt::format(R"(.TH DAGBOOT 1 "" "dagboot {}" "User Commands"
.SH NAME
dagboot \- how far to trust a Bayesian network learned from your data
.SH SYNOPSIS
)",
                                 version());
  for (const Command& command : commands) {
    for (const std::string& usage : command.usages) {
      page += fmt::format(".B dagboot {}\n{}\n.br\n", command.name, roff_text(usage));
    }
  }
  page += R"(.B dagboot \-\-version
.SH DESCRIPTION
dagboot resamples a data file, learns a DAG from every resample, and measures and tests how much
their skeletons vary. Results go to standard output, and notices to standard error.
)";
  std::set<std::string> told;
  for (const Command& command : commands) page += roff_command(command, told);
  return page + R"(.SH EXIT STATUS
0 when done, 2 for bad usage or input, 130 when interrupted, and otherwise 1.
.SH ENVIRONMENT
.TP
.B DAGBOOT_SIMD
The best kernels that may be used: avx512\-vpopcnt, avx512, avx2 or portable.
All give the same results.
.SH SEE ALSO
The full manual is in share/doc/dagboot, below the prefix of the installation.
)";
}

}  // namespace dagboot
