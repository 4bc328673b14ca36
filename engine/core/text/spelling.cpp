#include "dagboot/engine/spelling.hpp"

#include <algorithm>
#include <cctype>
#include <optional>

#include <fmt/format.h>

namespace dagboot {
namespace {

std::string spelled_as_flag(std::string name, std::string_view value) {
  if (name == "learners") name = "learner";
  std::ranges::replace(name, '_', '-');
  if (value == "false") return "--no-" + name;
  if (value.empty() || value == "true") return "--" + name;
  return fmt::format("--{} {}", name, value);
}

std::string spelled_as_keyword(std::string_view name, std::string_view value, bool is_r) {
  if (value == "true") return fmt::format("{}={}", name, is_r ? "TRUE" : "True");
  if (value == "false") return fmt::format("{}={}", name, is_r ? "FALSE" : "False");
  const bool is_bare =
      value.find_first_not_of("-.0123456789") == std::string_view::npos || value == "N";
  return fmt::format("{0}={2}{1}{2}", name, value, is_bare ? "" : "\"");
}

// Python and R merge shards by loading them.
std::string spelled_command(const std::string& name, Spelling spelling) {
  if (spelling == Spelling::command_line) return "`dagboot " + name + '`';
  if (spelling == Spelling::python) return "dagboot." + (name == "merge" ? "load" : name) + "()";
  return "dagboot::" + (name == "merge" ? "load_run" : name) + "()";
}

// Empty unless what stood in backticks names an option or a command.
std::optional<std::string> spelled_mention(std::string_view mention, Spelling spelling) {
  const std::string name(
      mention.substr(0, mention.find_first_not_of("abcdefghijklmnopqrstuvwxyz_")));
  const std::string_view rest = mention.substr(name.size());
  if (name.empty()) return std::nullopt;
  if (rest == "()") return spelled_command(name, spelling);
  if (!rest.empty() && rest[0] != '=') return std::nullopt;
  const std::string_view value = rest.substr(rest.empty() ? 0 : 1);
  if (spelling == Spelling::command_line) return spelled_as_flag(name, value);
  return spelled_as_keyword(name, value, spelling == Spelling::r);
}

// Where the quotation that opens at `position` closes. An apostrophe inside a word does neither.
std::size_t end_of_quotation(std::string_view message, std::size_t position) {
  const auto is_in_word = [&](std::size_t at) {
    return at < message.size() && std::isalnum(static_cast<unsigned char>(message[at])) != 0;
  };
  if (position > 0 && is_in_word(position - 1)) return position;
  std::size_t end = position;
  do {
    end = message.find('\'', end + 1);
  } while (end != std::string_view::npos && is_in_word(end + 1));
  return end == std::string_view::npos ? position : end;
}

}  // namespace

std::string spell_options(std::string_view message, Spelling spelling) {
  std::string spelled;
  for (std::size_t start = 0, end = 0; start < message.size(); start = end + 1) {
    end = message[start] == '\'' ? end_of_quotation(message, start) : start;
    std::optional<std::string> mention;
    if (const std::size_t close = message[start] == '`' ? message.find('`', start + 1) : start;
        close != start && close != std::string_view::npos) {
      mention = spelled_mention(message.substr(start + 1, close - start - 1), spelling);
      end = close;
    }
    // "replicates is 0" reads better than "replicates= is 0".
    if (mention && mention->ends_with('=') && message.substr(end + 1).starts_with(" is ")) {
      mention->pop_back();
    }
    // The value of a keyword follows without a space.
    if (mention && mention->ends_with('=') && message.substr(end + 1).starts_with(" '")) ++end;
    spelled += mention ? std::string_view(*mention) : message.substr(start, end - start + 1);
  }
  return spelled;
}

}  // namespace dagboot
