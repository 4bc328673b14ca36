#include <algorithm>
#include <cmath>
#include <numeric>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "finders/finder.hpp"
#include "table/series.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

// Chance gives this χ² to one pair in 130,000, and at most 5,000 are tried.
constexpr double clear_chi_square = 20;

Knowledge among_the_present(Knowledge knowledge, const Table& table) {
  // What a formula rules out is no link.
  knowledge.computed.clear();
  if (longest_lag(table) == 0) return knowledge;
  const auto is_past = [&](const std::string& name) {
    const std::optional<Node> node = table.find(name);
    return node && table[*node].variable().lag > 0;
  };
  const auto touches_past = [&](const NamedArc& arc) {
    return is_past(arc.from) || is_past(arc.to);
  };
  std::erase_if(knowledge.required, touches_past);
  std::erase_if(knowledge.forbidden, touches_past);
  for (std::vector<std::string>& tier : knowledge.tiers) std::erase_if(tier, is_past);
  std::erase_if(knowledge.fixed, is_past);
  return knowledge;
}

bool are_clearly_related(const CheckedColumn& first, const CheckedColumn& second) {
  if (first.column.is_categorical()) return Explained(second, first).is_clear();
  if (second.column.is_categorical()) return Explained(first, second).is_clear();
  const double product =
      std::inner_product(first.scores.begin(), first.scores.end(), second.scores.begin(), 0.0);
  return product * product >
         clear_chi_square * static_cast<double>(std::min(first.filled, second.filled));
}

// The first few related pairs of some kind.
class PairFinder {
 public:
  // Whether it is still worth asking.
  bool is_open() const { return pairs_.size() < most_pairs && tried_ < most_tried; }

  void consider(const CheckedColumn& first, const CheckedColumn& second) {
    if (!is_open()) return;
    ++tried_;
    if (!are_clearly_related(first, second)) return;
    pairs_.push_back(excerpt(first.name()) + " and " + excerpt(second.name()));
    for (const std::string& name : {first.name(), second.name()}) {
      if (std::ranges::count(columns_, name) == 0) columns_.push_back(name);
    }
  }

  void report(std::vector<Finding>& checks, std::string_view before, std::string_view after,
              const std::vector<Advice>& advice = {}) const {
    if (pairs_.empty()) return;
    const std::string more = pairs_.size() > 1 ? " (among others)" : "";
    checks.push_back(
        {columns_, fmt::format("{}{}{}{}", before, pairs_.front(), more, after), advice});
  }

 private:
  static constexpr std::size_t most_pairs = 20;
  static constexpr std::size_t most_tried = 5000;

  std::vector<std::string> pairs_;
  std::vector<std::string> columns_;
  std::size_t tried_ = 0;
};

}  // namespace

std::vector<Finding> find_forced_directions(const CheckInput& input) {
  const Excerpt& data = input.excerpt;
  const Knowledge knowledge = among_the_present(input.knowledge, input.whole.table);
  const bool is_typed = std::ranges::count(input.learners, ArcTypes::conditional_gaussian,
                                           &LearnerTraits::arc_types) > 0;
  const ArcTypes types = is_typed ? ArcTypes::conditional_gaussian : ArcTypes::any;
  const std::vector<Variable> variables = data.table.variables();
  const Constraints constraints(variables, knowledge, types);
  if (constraints.empty()) return {};
  const Constraints known(variables, knowledge, ArcTypes::any);

  PairFinder by_knowledge;
  PairFinder by_both;
  PairFinder by_type;
  for (Node first = 0; first < variables.size(); ++first) {
    for (Node second = first + 1; second < variables.size(); ++second) {
      const auto ways = [&](const Constraints& rules) {
        return static_cast<int>(rules.allows(first, second)) +
               static_cast<int>(rules.allows(second, first));
      };
      if (ways(known) > 0 && ways(constraints) == ways(known)) continue;
      PairFinder& finder =
          ways(known) == 0 ? by_knowledge : (ways(constraints) == 0 ? by_both : by_type);
      finder.consider(data.columns[first], data.columns[second]);
    }
  }
  std::vector<Finding> checks;
  by_both.report(
      checks, "No edge can join ",
      ", though they are related: your constraints rule out one direction, and this "
      "learner lets no measurement point to a category. `analyze()` does, with score=rank.",
      {advice_on_the_score()});
  by_type.report(
      checks, "This learner lets no measurement point to a category, so an arrow between ",
      " shows their types and not the data. `analyze()` has no such rule, with score=rank.",
      {advice_on_the_score()});
  by_knowledge.report(
      checks, "Your constraints rule out both directions between ",
      ", which are related. If that link is direct, false edges will stand in for it; "
      "see `forbid` and `tiers`.");
  return checks;
}

}  // namespace dagboot
