#pragma once

#include <string>
#include <string_view>

namespace dagboot {

/// Errors, notices and checks name an option in backticks, as `skip_footer` or `missing=impute`,
/// and a command as `analyze()`. Each front writes those as its users would.
enum class Spelling {
  /// --skip-footer, --missing impute, `dagboot analyze`. JSON and reports use this everywhere.
  command_line,
  /// skip_footer=, missing="impute", dagboot.analyze()
  python,
  /// The same with TRUE and FALSE, and dagboot::analyze()
  r,
};

/// Leaves alone what stands in single quotes, which is the user's own text.
std::string spell_options(std::string_view message, Spelling spelling);

}  // namespace dagboot
