#include "runs/suggestions.hpp"

#include <algorithm>
#include <array>

#include "dagboot/engine/spelling.hpp"
#include "options/entry.hpp"
#include "summary/advice.hpp"
#include "text/layout.hpp"
#include "text/shell_words.hpp"

namespace dagboot {
namespace {

// A word with '=' may have been quoted for what follows that.
bool has_flag(std::string_view command, const std::string& flag) {
  const std::string line = std::string(command) + ' ';
  return std::ranges::any_of(std::array{' ' + flag + ' ', ' ' + flag + '=', " '" + flag + '='},
                             [&](const std::string& form) { return line.find(form) != line.npos; });
}

bool adds_to_a_list(const std::string& option) {
  const auto entry = std::ranges::find(option_table(), option, &OptionEntry::name);
  return entry != option_table().end() &&
         (entry->fields.type == OptionType::texts || entry->fields.type == OptionType::list);
}

// Bash and zsh read $'…', which keeps a name's line break or escape off the terminal.
std::string pasteable(const std::string& word) {
  if (printable(word) == word) return quoted_for_shell(word);
  std::string escaped;
  for (const char letter : word) {
    if (letter == '\\' || letter == '\'') escaped += '\\';
    escaped += letter;
  }
  return "$'" + printable(escaped) + '\'';
}

}  // namespace

std::vector<std::string> suggested_options(const BootstrapResult& result,
                                           std::string_view command) {
  std::vector<std::string> words;
  for (const Advice& advice : advice_in(result)) {
    const std::string flag = spell_options('`' + advice.option + '`', Spelling::command_line);
    // A later `--lags` replaces an earlier one, and the advice only ever asks for more.
    if (has_flag(command, flag) && !adds_to_a_list(advice.option) && advice.option != "lags")
      continue;
    words.insert(words.end(), {flag, advice.value});
  }
  return words;
}

std::string mended_command_text(const BootstrapResult& result, const std::string& command) {
  std::string added;
  for (const std::string& word : suggested_options(result, command)) added += ' ' + pasteable(word);
  if (added.empty()) return "";
  if (command.empty()) return "\nTo follow all of this advice, add:\n " + added + '\n';
  // The folder holds this run, and the mended one is another.
  if (has_flag(command, "--out") && !has_flag(command, "--overwrite")) added += " --overwrite";
  std::string mended = printable(command);
  mended.insert(std::min(mended.rfind(" -- "), mended.size()), added);
  return "\nTo follow all of this advice, run:\n  " + mended + '\n';
}

}  // namespace dagboot
