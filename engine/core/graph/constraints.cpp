#include "dagboot/engine/constraints.hpp"

#include <algorithm>
#include <numeric>
#include <optional>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "dagboot/stats/error.hpp"
#include "graph/ordering.hpp"
#include "table/series.hpp"
#include "text/names.hpp"

namespace dagboot {
namespace {

// The rules that follow from what each variable is, as opposed to the listed arcs.
class VariableRules {
 public:
  VariableRules(const std::vector<Variable>& variables, const Knowledge& knowledge,
                const NameIndex& names, ArcTypes types)
      : variables_(variables),
        types_(types),
        tiers_(variables.size()),
        is_fixed_(variables.size()),
        is_computed_(variables.size()) {
    for (const std::string& name : knowledge.fixed) is_fixed_[names.at(name, "`fixed`")] = true;
    for (const NamedArc& arc : knowledge.computed) {
      formula_arcs_.insert(names.at(arc, "formulas"));
      is_computed_[names.at(arc.to, "formulas")] = true;
    }
    for (std::size_t tier = 0; tier < knowledge.tiers.size(); ++tier) {
      for (const std::string& name : knowledge.tiers[tier]) {
        std::optional<std::size_t>& known = tiers_[names.at(name, "tiers")];
        if (known && *known != tier) {
          throw InputError(fmt::format("tiers: '{}' is in tiers {} and {}; keep it in one", name,
                                       *known + 1, tier + 1));
        }
        known = tier;
      }
    }
  }

  // Why the arc cannot be, or null.
  const char* objection(Arc arc) const {
    if (variables_[arc.to].lag > 0) return "no arc points into the past; remove it";
    if (tiers_[arc.from] && tiers_[arc.to] && *tiers_[arc.from] > *tiers_[arc.to]) {
      return "it points to an earlier tier; remove it or change the tiers";
    }
    if (is_fixed_[arc.to] && !is_fixed_[arc.from] &&
        !are_of_one_series(variables_[arc.from], variables_[arc.to])) {
      return "it points to a column that is `fixed`; remove it from one of them";
    }
    if (is_computed_[arc.to] && !formula_arcs_.contains(arc)) {
      return "it points to a column that a formula gives; remove it";
    }
    if (types_ != ArcTypes::any && !variables_[arc.from].is_categorical() &&
        variables_[arc.to].is_categorical()) {
      return "a continuous variable cannot be the parent of a categorical one; reverse the arc or "
             "use `discretize`";
    }
    return nullptr;
  }

 private:
  const std::vector<Variable>& variables_;
  ArcTypes types_;
  std::vector<std::optional<std::size_t>> tiers_;
  std::vector<bool> is_fixed_;
  std::vector<bool> is_computed_;
  std::set<Arc> formula_arcs_;
};

std::vector<Arc> resolve_arcs(const std::vector<NamedArc>& named, const NameIndex& names,
                              std::string_view place) {
  std::vector<Arc> arcs;
  arcs.reserve(named.size());
  for (const NamedArc& arc : named) arcs.push_back(names.at(arc, place));
  std::ranges::sort(arcs);
  arcs.erase(std::unique(arcs.begin(), arcs.end()), arcs.end());
  return arcs;
}

bool says_nothing(const std::vector<Variable>& variables, const Knowledge& knowledge,
                  ArcTypes types) {
  const std::size_t categorical = std::ranges::count_if(variables, &Variable::is_categorical);
  return std::ranges::all_of(variables,
                             [](const Variable& variable) { return variable.lag == 0; }) &&
         (types == ArcTypes::any || categorical == 0 || categorical == variables.size()) &&
         knowledge.required.empty() && knowledge.forbidden.empty() && knowledge.tiers.empty() &&
         knowledge.fixed.empty() && knowledge.computed.empty();
}

}  // namespace

Constraints::Constraints(const std::vector<Variable>& variables, const Knowledge& knowledge,
                         ArcTypes types) {
  if (says_nothing(variables, knowledge, types)) return;
  const NameIndex names(variables);
  const VariableRules variable_rules(variables, knowledge, names, types);
  const std::vector<Arc> forbidden = resolve_arcs(knowledge.forbidden, names, "forbidden arcs");
  std::vector<NamedArc> required = knowledge.required;
  required.insert(required.end(), knowledge.computed.begin(), knowledge.computed.end());
  required_ = resolve_arcs(required, names, "required arcs");
  if (const auto cycle = describe_cycle(variables, required_)) {
    throw InputError(
        fmt::format("the required arcs form the cycle {}; remove one of them", *cycle));
  }

  const std::size_t size = variables.size();
  std::vector<Rule> rules(size * size, Rule::free);
  const auto rule_of = [&](Arc arc) -> Rule& { return rules[arc.from * size + arc.to]; };
  for (Node from = 0; from < size; ++from) {
    for (Node to = 0; to < size; ++to) {
      if (variable_rules.objection({from, to}) != nullptr) rule_of({from, to}) = Rule::forbidden;
    }
  }
  for (const Arc& arc : forbidden) rule_of(arc) = Rule::forbidden;
  for (const Arc& arc : required_) {
    if (rule_of(arc) == Rule::forbidden) {
      const char* objection = variable_rules.objection(arc);
      throw InputError(fmt::format(
          "the arc '{}' -> '{}' is required, but {}", variables[arc.from].name,
          variables[arc.to].name,
          objection != nullptr ? objection : "it is also forbidden; remove it from one list"));
    }
    rule_of(arc) = Rule::required;
    rule_of(arc.reversed()) = Rule::forbidden;
  }
  rules_ = std::make_shared<const std::vector<Rule>>(std::move(rules));
  position_.resize(size);
  std::iota(position_.begin(), position_.end(), 0);
}

bool Constraints::can_vary(Node first, Node second) const {
  return empty() || rule(first, second) == Rule::free || rule(second, first) == Rule::free;
}

Constraints Constraints::reordered(std::span<const Node> order) const {
  if (empty()) return {};
  Constraints result = *this;
  std::vector<Node> new_node(order.size());
  for (Node node = 0; node < order.size(); ++node) {
    result.position_[node] = position_[order[node]];
    new_node[order[node]] = node;
  }
  for (Arc& arc : result.required_) arc = {new_node[arc.from], new_node[arc.to]};
  std::ranges::sort(result.required_);
  return result;
}

}  // namespace dagboot
