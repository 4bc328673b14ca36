#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "dagboot/engine/spelling.hpp"
#include "dagboot/engine/table.hpp"
#include "prose/passage.hpp"
#include "text/phrases.hpp"

namespace dagboot {

struct Statement {
  std::string topic;
  /// Left out of the page if empty.
  std::string text;
};

/// The plain sentences that a report opens with. Every string is HTML.
struct Answer {
  std::string headline;
  std::vector<Statement> findings;
};

Answer answer_from(const Passages& passages, Spelling spelling);

/// The answer as a piece of HTML, for a notebook.
std::string answer_snippet(const Answer& answer);

/// Any text as HTML that stays text.
std::string text_html(std::string_view text);

/// A user's name as HTML that stays text, and of a length that a sentence can hold.
std::string name_html(std::string_view name);

/// The same for a variable, with a long name in full on hover.
std::string variable_html(const std::vector<Variable>& variables, Node node);

/// "87%". Only 0 and 1 themselves become "0%" and "100%".
std::string percent_text(double share);

}  // namespace dagboot
