#include "framework/console.hpp"

#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>
#include <utility>

#include <spdlog/sinks/stdout_sinks.h>
#include <spdlog/spdlog.h>

#include "dagboot/engine/spelling.hpp"
#include "text/layout.hpp"

namespace dagboot {

void set_verbosity(Verbosity verbosity) {
  spdlog::set_default_logger(std::make_shared<spdlog::logger>(
      "dagboot", std::make_shared<spdlog::sinks::stderr_sink_mt>()));
  const bool verbose = verbosity == Verbosity::verbose;
  spdlog::set_pattern(verbose ? "%T.%e %v" : "%v");
  spdlog::set_level(verbosity == Verbosity::quiet ? spdlog::level::err
                    : verbose                     ? spdlog::level::debug
                                                  : spdlog::level::info);
}

Verbosity verbosity() {
  if (spdlog::should_log(spdlog::level::debug)) return Verbosity::verbose;
  return spdlog::should_log(spdlog::level::info) ? Verbosity::normal : Verbosity::quiet;
}

void print_detail(std::string_view text) { spdlog::debug(printable(text)); }

void print_notice(std::string_view text) {
  spdlog::info("note: " + printable(spell_options(text, Spelling::command_line)));
}

void print_notices(std::span<const std::string> notices) {
  for (const std::string& notice : notices) print_notice(notice);
}

void print_reading_notices(std::span<const std::string> notices) {
  constexpr std::size_t most_without_headings = 4;
  if (notices.size() <= most_without_headings) return print_notices(notices);
  // The reader words each guess at how a cell is spelled in this way.
  const auto tells_a_reading = [](const std::string& notice) {
    return notice.starts_with("Read ");
  };
  for (const bool readings : {false, true}) {
    bool has_heading = false;
    for (const std::string& notice : notices) {
      if (tells_a_reading(notice) != readings) continue;
      if (!std::exchange(has_heading, true))
        print_notice(readings ? "How the cells were read:" : "What may change the answer:");
      print_notice("  " + notice);
    }
  }
}

void print_error(std::string_view text, bool is_transcript) {
  std::string message = "dagboot: ";
  while (is_transcript && text.find('\n') != std::string_view::npos) {
    message += printable(text.substr(0, text.find('\n'))) + '\n';
    text.remove_prefix(text.find('\n') + 1);
  }
  spdlog::error(message + printable(spell_options(text, Spelling::command_line)));
}

void print_result(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) == text.size() && std::fflush(stdout) == 0) {
    return;
  }
  if (errno == EPIPE) throw OutputClosed();
  throw std::system_error(errno, std::generic_category(), "cannot write to standard output");
}

}  // namespace dagboot
