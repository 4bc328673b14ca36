#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace dagboot {

/// What the user gave a command. Members throw an InputError that names the option for a bad
/// value, and std::logic_error for an option that the command did not declare.
class Arguments {
 public:
  /// Has an entry for each declared option, which is empty if the option was not given.
  using Values = std::map<std::string, std::vector<std::string>, std::less<>>;

  /// `words` is the whole command line.
  Arguments(Values values, std::vector<std::string> words);

  bool has(std::string_view name) const { return !all(name).empty(); }
  /// Every value of a repeatable option.
  const std::vector<std::string>& all(std::string_view name) const;
  std::optional<std::string> text(std::string_view name) const;
  /// The comma-separated items of all of an option's values.
  std::vector<std::string> list(std::string_view name) const;

  /// Digits and nothing else.
  std::optional<std::size_t> count(std::string_view name) const;

  /// Quoted so that a shell would run it again. Each option `without` goes with its value, and is
  /// written as in "--out=" if it has one.
  std::string command_line(const std::vector<std::string>& without = {}) const;

 private:
  Values values_;
  std::vector<std::string> words_;
};

}  // namespace dagboot
