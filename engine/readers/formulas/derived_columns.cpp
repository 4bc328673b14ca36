#include "formulas/derived_columns.hpp"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/format.h>

#include "columns/fillers.hpp"
#include "formulas/search.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

// The search tries every pair, which for so many takes about a second.
constexpr std::size_t most_searched_columns = 3000;

class DerivedColumns {
 public:
  DerivedColumns(Draft& draft, CopyPolicy policy)
      : draft_(draft), drops_(policy == CopyPolicy::drop), found_(draft.columns.size()) {
    if (draft.columns.size() <= most_searched_columns) {
      const NumberTable table(draft);
      find_formulas(table, found_);
      find_recodes(draft, table, found_);
    } else {
      draft.notices.push_back(fmt::format(
          "Did not look for copies or formulas among more than {} columns (`columns` keeps fewer).",
          most_searched_columns));
    }
    for (std::size_t j = 0; j < draft.columns.size(); ++j) {
      if (!draft.columns[j].is_kept()) continue;
      std::size_t& original = originals_.try_emplace(found_.set_of(j), j).first->second;
      if (original != j && is_better_copy(draft.columns[j], draft.columns[original])) original = j;
    }
  }

  void report_wholes() {
    std::set<std::vector<std::string>> reported;
    for (const Whole& whole : found_.wholes) {
      const std::vector<std::string> names = names_of(originals_of(whole.columns));
      if (names.size() < 2 || !reported.insert(names).second) continue;
      draft_.tied_columns.push_back(names);
      draft_.checks.push_back(
          {"shares", names,
           fmt::format("{} add up to {:.6g}, so one rises only as others fall, which draws edges "
                       "among them, also if one is left out. Use the amounts behind the shares, if "
                       "you have them.",
                       excerpt_list(names, 4), whole.total)});
    }
  }

  void report_formulas() {
    for (const Derivation& curve : found_.curves) {
      draft_.checks.push_back(
          {"computed", names_of({curve.column, curve.parts[0]}),
           fmt::format("{} {}, so they are copies, and {}.", excerpt(name_of(curve.column)),
                       curve.text, drops_ ? "one is left out" : "their edge is no finding")});
      if (!drops_) draft_.checks.back().advice = {{"copies", "drop"}};
    }
    for (const std::vector<Derivation>& solutions : found_.equations) {
      const auto solution = std::ranges::find_if(solutions, [&](const Derivation& derivation) {
        const bool is_gate = derivation.parts.size() == 1 &&
                             is_screened_by(draft_, derivation.parts[0], derivation.column);
        return !is_gate && is_new(original_of(derivation.column), originals_of(derivation.parts));
      });
      if (solution != solutions.end()) report_formula(*solution);
    }
  }

  void treat_copies() {
    constexpr std::size_t most_sets_described = 8;
    std::map<std::size_t, std::vector<std::size_t>> copies;
    for (std::size_t j = 0; j < draft_.columns.size(); ++j) {
      if (draft_.columns[j].is_kept() && original_of(j) != j) copies[original_of(j)].push_back(j);
    }
    std::vector<std::string> sets;
    for (const auto& [original, own] : copies) {
      draft_.tied_columns.push_back(names_of(own));
      draft_.tied_columns.back().push_back(name_of(original));
      const std::string of = "of " + excerpt(name_of(original));
      sets.push_back(fmt::format("{} as {} {}", excerpt_list(names_of(own)),
                                 own.size() == 1 ? "a copy" : "copies", of));
      for (const std::size_t j : own) {
        if (drops_) draft_.columns[j].leave_out("copy " + of + ", which `copies=keep` keeps");
      }
    }
    if (sets.empty()) return;
    if (sets.size() > most_sets_described) {
      sets[most_sets_described] = "and " + count_of(sets.size() - most_sets_described, "more set");
      sets.resize(most_sets_described + 1);
    }
    draft_.notices.push_back(
        drops_ ? fmt::format("Left out {} (`copies=keep` keeps them).", join_texts(sets, "; "))
               : fmt::format("Kept {}, though copies compete for the same edges (`copies=drop` "
                             "keeps only the first).",
                             join_texts(sets, "; ")));
  }

 private:
  // Than an earlier one, which must not lose what this one says.
  bool is_better_copy(const DraftColumn& column, const DraftColumn& earlier) const {
    const auto cells = [&](const DraftColumn& own) {
      return static_cast<double>(draft_.rows - own.gap_count());
    };
    if (cells(earlier) < least_share_of_shared_cells * cells(column)) return true;
    return column.wanted && !earlier.wanted &&
           cells(column) >= least_share_of_shared_cells * cells(earlier);
  }

  const std::string& name_of(std::size_t column) const { return draft_.columns[column].name; }

  std::vector<std::string> names_of(const std::vector<std::size_t>& columns) const {
    std::vector<std::string> names;
    names.reserve(columns.size());
    for (const std::size_t column : columns) names.push_back(name_of(column));
    return names;
  }

  std::size_t original_of(std::size_t column) const { return originals_.at(found_.set_of(column)); }

  std::vector<std::size_t> originals_of(const std::vector<std::size_t>& columns) const {
    std::set<std::size_t> originals;
    for (const std::size_t column : columns) originals.insert(original_of(column));
    return {originals.begin(), originals.end()};
  }

  // An equation that follows from the known ones would give a column twice, or from itself.
  bool is_new(std::size_t column, std::vector<std::size_t> open) const {
    if (parts_.contains(column)) return false;
    std::set<std::size_t> seen;
    while (!open.empty()) {
      const std::size_t part = open.back();
      open.pop_back();
      if (part == column) return false;
      if (const auto own = parts_.find(part); own != parts_.end() && seen.insert(part).second)
        open.insert(open.end(), own->second.begin(), own->second.end());
    }
    return true;
  }

  void report_formula(const Derivation& derivation) {
    const std::size_t column = original_of(derivation.column);
    const std::vector<std::size_t>& parts = parts_[column] = originals_of(derivation.parts);
    Check check{"computed", names_of(parts),
                excerpt(name_of(derivation.column)) + ' ' + derivation.text};
    check.columns.insert(check.columns.begin(), name_of(column));
    const bool is_first = parts_.size() == 1;
    if (drops_) {
      for (const std::size_t part : parts)
        draft_.computed.push_back({name_of(part), name_of(column)});
      check.groups = {1, parts.size()};
      check.message += is_first ? ". That is true by construction, so it is not among the edges."
                                : ", by construction too.";
    } else {
      check.advice = {{"copies", "drop"}};
      check.message += is_first ? ". That is true by construction, and can hide or bend the edges "
                                  "among them; `copies=drop` sets it aside."
                                : ", by construction too.";
    }
    draft_.tied_columns.push_back(check.columns);
    draft_.checks.push_back(std::move(check));
  }

  Draft& draft_;
  bool drops_;
  Construction found_;
  /// The column that stands for each set of copies.
  std::map<std::size_t, std::size_t> originals_;
  /// Of each computed column.
  std::map<std::size_t, std::vector<std::size_t>> parts_;
};

}  // namespace

void treat_derived_columns(Draft& draft, CopyPolicy policy) {
  DerivedColumns derived(draft, policy);
  derived.report_formulas();
  derived.report_wholes();
  derived.treat_copies();
}

}  // namespace dagboot
