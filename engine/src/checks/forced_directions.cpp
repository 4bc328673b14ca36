#include <algorithm>
#include <cmath>
#include <numeric>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "checks/kinds.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

bool are_clearly_related(const CheckedColumn& first, const CheckedColumn& second) {
  if (first.column.is_categorical()) return Explained(second, first).is_clear();
  if (second.column.is_categorical()) return Explained(first, second).is_clear();
  const double product =
      std::inner_product(first.scores.begin(), first.scores.end(), second.scores.begin(), 0.0);
  return product * product > 20 * static_cast<double>(std::min(first.filled, second.filled));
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

  void report(std::vector<Check>& checks, std::string_view before, std::string_view after) const {
    if (pairs_.empty()) return;
    const std::string more = pairs_.size() > 1 ? " (among others)" : "";
    checks.push_back({"forced_direction", columns_,
                      fmt::format("{}{}{}{}", before, pairs_.front(), more, after)});
  }

 private:
  static constexpr std::size_t most_pairs = 20;
  static constexpr std::size_t most_tried = 5000;

  std::vector<std::string> pairs_;
  std::vector<std::string> columns_;
  std::size_t tried_ = 0;
};

}  // namespace

std::vector<Check> check_forced_directions(const Excerpt& data, const Knowledge& knowledge,
                                           ArcTypes types) {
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
  std::vector<Check> checks;
  by_both.report(
      checks, "No edge can join ",
      ", though they are related: your constraints rule out one direction, and this "
      "learner lets no measurement point to a category. `analyze()` does, with score=rank.");
  by_type.report(
      checks, "This learner lets no measurement point to a category, so an arrow between ",
      " shows their types and not the data. `analyze()` has no such rule, with score=rank.");
  by_knowledge.report(
      checks, "Your constraints rule out both directions between ",
      ", which are related. If that link is direct, false edges will stand in for it; "
      "see `forbid` and `tiers`.");
  return checks;
}

}  // namespace dagboot
