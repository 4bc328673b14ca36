#pragma once

#include <functional>
#include <string>
#include <vector>

namespace dagboot {

class Arguments;

/// An option such as "--seed", or an operand such as "DATA".
struct Option {
  std::string name;
  /// What the help calls an option's value; empty for a flag and for an operand.
  std::string value;
  std::string help;
  /// If not empty, any other value is refused.
  std::vector<std::string> choices = {};
  bool repeatable = false;
  bool required = false;

  bool is_operand() const { return !name.starts_with('-'); }
  bool is_flag() const { return !is_operand() && value.empty(); }
};

struct OptionGroup {
  std::string title;
  std::vector<Option> options;
};

/// Lines that a help page shows as they are.
struct HelpSection {
  std::string title;
  std::string text;
};

/// A command as plain data, from which both its parser and its help are made.
struct Command {
  std::string name;
  /// One line, for the list of commands.
  std::string summary;
  /// What follows the command's name, in each way to call it.
  std::vector<std::string> usages;
  std::string description;
  std::vector<OptionGroup> groups;
  std::vector<HelpSection> sections = {};
  /// Reports failure by throwing.
  std::function<void(const Arguments&)> run;
};

}  // namespace dagboot
