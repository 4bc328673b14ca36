#include "jobs/knowledge.hpp"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/format.h>

#include "graph/ordering.hpp"
#include "jobs/left_out.hpp"
#include "text/cell_text.hpp"
#include "text/names.hpp"

namespace dagboot {
namespace {

// An entry may list several names, and a name may hold commas, so the longest one is meant.
std::vector<std::string> fixed_columns(const std::vector<std::string>& entries, const Dataset& data,
                                       std::vector<std::string>& notices) {
  const auto is_left_out = [&](std::string_view name) {
    return std::ranges::count(data.left_out, name, &LeftOutColumn::name) > 0;
  };
  std::set<std::string> names;
  for (std::string_view list : entries) {
    while (!trim_spaces(list).empty()) {
      std::size_t end = list.size();
      const auto name = [&] { return trim_spaces(list.substr(0, end)); };
      while (end > list.find(',') && !data.table.find(name()) && !is_left_out(name()))
        end = list.rfind(',', end - 1);
      if (!data.table.find(name()) && is_left_out(name())) {
        notices.push_back(
            fmt::format("`fixed`: {} is ignored, as that column was left out", excerpt(name())));
      } else if (!name().empty()) {
        names.emplace(name());
      }
      list.remove_prefix(std::min(end + 1, list.size()));
    }
  }
  return {names.begin(), names.end()};
}

void warn_of_idle_tiers(const Knowledge& knowledge, std::vector<std::string>& notices) {
  const auto is_filled = [](const std::vector<std::string>& tier) { return !tier.empty(); };
  if (knowledge.tiers.empty() || std::ranges::count_if(knowledge.tiers, is_filled) > 1) return;
  notices.emplace_back(
      "`tiers` constrains nothing, as it takes two tiers, and a variable in none is free. Give the "
      "later ones a line of their own, or name what nothing else causes with `fixed`.");
}

// Only the mean of the risk is free of the censoring, so it must not explain another variable.
void end_at_the_risk(const Dataset& data, Knowledge& knowledge) {
  if (!data.table.find(data.risk) ||
      std::ranges::count(knowledge.required, data.risk, &NamedArc::from) > 0)
    return;
  for (const Column& column : data.table.columns()) {
    if (column.name() != data.risk && column.variable().lag == 0)
      knowledge.forbidden.push_back({data.risk, column.name()});
  }
}

bool has_cycle_with(const std::vector<NamedArc>& arcs, const Knowledge& knowledge,
                    const std::vector<Variable>& variables, const NameIndex& names) {
  std::vector<Arc> all;
  for (const auto* list : {&arcs, &knowledge.required, &knowledge.computed}) {
    for (const NamedArc& arc : *list) all.push_back(names.at(arc, "required arcs"));
  }
  return describe_cycle(variables, all).has_value();
}

void add_formulas(const Dataset& data, ArcTypes types, Knowledge& knowledge) {
  if (data.computed.empty()) return;
  std::map<std::string, std::vector<NamedArc>> formulas;
  for (const NamedArc& arc : data.computed) {
    if (data.table.find(arc.from) && data.table.find(arc.to)) formulas[arc.to].push_back(arc);
  }
  const std::vector<Variable> variables = data.table.variables();
  const NameIndex names(variables);
  const Constraints known(variables, knowledge, types);
  const auto is_allowed = [&](const NamedArc& named) {
    const Arc arc = names.at(named, "formulas");
    return known.allows(arc.from, arc.to);
  };
  const auto can_be_added = [&](const std::vector<NamedArc>& arcs) {
    return std::ranges::all_of(arcs, is_allowed) &&
           std::ranges::count(knowledge.required, arcs.front().to, &NamedArc::to) == 0 &&
           std::ranges::count(knowledge.computed, arcs.front().to, &NamedArc::to) == 0 &&
           !has_cycle_with(arcs, knowledge, variables, names);
  };
  for (const auto& [column, arcs] : formulas) {
    // What the user knows may call for solving an equation for one of its parts. A cut cannot be
    // undone.
    std::vector<std::vector<NamedArc>> solutions{arcs};
    for (std::size_t place = arcs.size(); arcs.size() > 1 && place-- > 0;) {
      std::vector<NamedArc>& solved = solutions.emplace_back(arcs);
      solved[place].from = column;
      for (NamedArc& arc : solved) arc.to = arcs[place].from;
    }
    const auto solution = std::ranges::find_if(solutions, can_be_added);
    if (solution != solutions.end())
      knowledge.computed.insert(knowledge.computed.end(), solution->begin(), solution->end());
  }
}

}  // namespace

Knowledge knowledge_for(const Dataset& data, Knowledge given, std::span<const LearnerTraits> traits,
                        std::vector<std::string>& notices) {
  given.fixed = fixed_columns(given.fixed, data, notices);
  Knowledge knowledge = without_left_out(given, data, notices);
  warn_of_idle_tiers(knowledge, notices);
  end_at_the_risk(data, knowledge);
  const bool is_typed =
      std::ranges::count(traits, ArcTypes::conditional_gaussian, &LearnerTraits::arc_types) > 0;
  add_formulas(data, is_typed ? ArcTypes::conditional_gaussian : ArcTypes::any, knowledge);
  return knowledge;
}

}  // namespace dagboot
