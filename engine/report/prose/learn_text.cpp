#include <algorithm>

#include <fmt/format.h>

#include "dagboot/engine/printing.hpp"
#include "prose/checks_text.hpp"
#include "text/layout.hpp"
#include "text/phrases.hpp"

namespace dagboot {

std::string to_text(const LearnResult& result, const Dataset& data, Spelling spelling) {
  const std::vector<Variable> variables = data.table.variables();
  std::string text =
      paragraph(fmt::format("Read {}. {} found {}.", table_text(data.table.row_count(), variables),
                            result.learner, counted(result.cpdag.size(), "arc")));
  text += checks_text(result.checks, spelling);
  if (result.cpdag.empty()) return text;
  text += '\n';
  for (const Edge& edge : result.cpdag) {
    const Arc arc{edge.from, edge.to};
    const Arc learned = result.dag.has_arc(arc.from, arc.to) ? arc : arc.reversed();
    text += fmt::format("{} {}\n", edge.directed ? ' ' : '~',
                        edge_text(variables, {learned.from, learned.to, true}, std::string::npos));
  }
  text += '\n';
  if (!std::ranges::all_of(result.cpdag, &Edge::directed)) {
    text += "~ marks an arc that an equivalent network has the other way round.\n";
  }
  return text + spell_options("`analyze()` tells how far to trust each edge.\n", spelling);
}

}  // namespace dagboot
