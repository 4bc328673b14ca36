#include "columns/levels.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <tuple>

#include <fmt/format.h>

#include "text/cell_text.hpp"

namespace dagboot {
namespace {

/// Spellings with equal keys are one level, and levels are ordered by key.
struct LevelKey {
  bool is_word;
  double value;
  std::string folded;
  std::string exact;

  bool operator<(const LevelKey& other) const {
    return std::tie(is_word, value, folded, exact) <
           std::tie(other.is_word, other.value, other.folded, other.exact);
  }
};

/// As in "3" and "3.0", but not "03", which as a code may differ from "3".
bool is_plain_whole(const CellSpelling& spelling) {
  const std::string whole = fmt::format("{:.0f}", spelling.number->value);
  if (!spelling.content.starts_with(whole)) return false;
  const std::string_view rest = std::string_view(spelling.content).substr(whole.size());
  return rest.empty() || rest == ".0" || rest == ",0";
}

std::string level_text(const CellSpelling& spelling, bool verbatim) {
  const bool whole = !verbatim && spelling.number && is_plain_whole(spelling);
  return whole ? fmt::format("{:.0f}", spelling.number->value) : spelling.content;
}

bool folds_to_one_level(const std::vector<CellSpelling>& spellings) {
  std::set<std::string> folded;
  for (const CellSpelling& spelling : spellings) {
    if (!spelling.is_gap) folded.insert(fold_case(spelling.content));
    if (folded.size() > 1) return false;
  }
  return true;
}

struct LevelMembers {
  std::map<std::string, std::size_t> count_of_text;
  std::vector<std::size_t> spellings;
};

/// Texts that look alike are one, spelled in the normal form if that occurs, else as the commonest.
std::map<std::string, std::string> spellings_by_look(const ColumnScan& scan) {
  std::map<std::string, std::map<std::string, std::size_t>> counts;
  for (const CellSpelling& spelling : scan.spellings()) {
    if (spelling.is_gap) continue;
    std::string look = normalize_text(spelling.content);
    // A full stop after a word, but not in "..." or after a letter that it may abbreviate.
    const bool has_stop = look.size() > 2 && look.find('.') == look.size() - 1 && !spelling.number;
    if (has_stop) look.pop_back();
    counts[look][spelling.content] += spelling.count;
  }
  std::map<std::string, std::string> commonest;
  for (const auto& [look, texts] : counts) {
    if (texts.size() == 1) continue;
    const auto count = [](const auto& entry) { return entry.second; };
    const std::string& chosen =
        texts.contains(look) ? look : std::ranges::max_element(texts, {}, count)->first;
    for (const auto& text : texts) commonest[text.first] = chosen;
  }
  return commonest;
}

std::map<LevelKey, LevelMembers> group_spellings(const ColumnScan& scan, bool keep_case) {
  const bool verbatim = scan.given() == GivenType::declared;
  const bool apart = keep_case || verbatim || folds_to_one_level(scan.spellings());
  const auto by_look = verbatim ? std::map<std::string, std::string>() : spellings_by_look(scan);
  std::map<LevelKey, LevelMembers> levels;
  for (std::size_t i = 0; i < scan.spellings().size(); ++i) {
    const CellSpelling& spelling = scan.spellings()[i];
    if (spelling.is_gap) continue;
    const auto alike = by_look.find(spelling.content);
    const std::string text =
        alike == by_look.end() ? level_text(spelling, verbatim) : alike->second;
    const auto number = alike == by_look.end() ? spelling.number : parse_number(text);
    LevelMembers& members =
        levels[{!number, number ? number->value : 0, fold_case(text), apart ? text : ""}];
    members.count_of_text[text] += spelling.count;
    members.spellings.push_back(i);
  }
  return levels;
}

}  // namespace

std::vector<double> distinct_values(const std::vector<double>& values, std::size_t most) {
  std::vector<double> distinct;
  for (const double value : values) {
    // Counting has no branch to mispredict, which a search has at every cell.
    if (std::isnan(value) || std::count(distinct.begin(), distinct.end(), value) > 0) continue;
    distinct.push_back(value);
    if (distinct.size() > most) break;
  }
  std::ranges::sort(distinct);
  return distinct;
}

bool is_whole(double value) { return value == std::floor(value); }

bool are_codes(const std::vector<double>& distinct) {
  return distinct.size() <= 2 ||
         (distinct.size() <= most_codes && std::ranges::all_of(distinct, is_whole));
}

void set_levels_from_values(DraftColumn& column, const std::vector<double>& distinct) {
  for (const double value : distinct) column.levels.push_back(fmt::format("{}", value));
  column.code_values(distinct);
  column.order_as_stored();
}

void set_levels_from_spellings(DraftColumn& column, ColumnScan& scan, bool keep_case) {
  std::vector<Level> level_of(scan.spellings().size(), gap_level);
  std::vector<std::string> merged;
  for (const auto& [key, members] : group_spellings(scan, keep_case)) {
    for (const std::size_t spelling : members.spellings) level_of[spelling] = column.levels.size();
    const auto count = [](const auto& entry) { return entry.second; };
    column.levels.push_back(std::ranges::max_element(members.count_of_text, {}, count)->first);
    if (members.count_of_text.size() == 1 || !merged.empty()) continue;
    for (const auto& entry : members.count_of_text) merged.push_back(entry.first);
  }
  column.codes = scan.take_codes();
  for (Level& code : column.codes) code = level_of[code];
  if (merged.empty()) return;
  column.remarks.push_back({"Merged levels that differ only in letter case",
                            "`keep_case=true` keeps them apart", excerpt_list(merged, 3)});
}

}  // namespace dagboot
