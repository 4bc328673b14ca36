#include "flaws/one_hot_groups.hpp"

#include <algorithm>
#include <map>
#include <string_view>

#include <boost/dynamic_bitset.hpp>

#include "text/cell_text.hpp"

namespace dagboot {
namespace {

using RowBits = boost::dynamic_bitset<>;

// Two flags may exclude each other by nature, as being male and being pregnant do.
constexpr std::size_t fewest_neighbours = 3;
// Chance withholds so many overlaps once in three million, and those of one member once in twenty.
constexpr double least_overlaps_of_neighbours = 15;
constexpr double least_overlaps_of_a_member = 3;
// A few people tick "none" and something else too.
constexpr double most_share_of_stray_ticks = 0.1;

struct FlagColumn {
  std::size_t position;
  RowBits set;
  /// Set, or a gap and so perhaps set.
  RowBits possible;
  bool taken = false;
  /// Whether the kept column before it is one too.
  bool follows_a_flag = false;
};
using Flags = std::vector<FlagColumn*>;

/// How many rows would have two of the flags set if they were unrelated.
double overlaps_by_chance(const Flags& flags, bool without_commonest) {
  std::vector<double> counts;
  for (const FlagColumn* flag : flags) counts.push_back(flag->set.count());
  if (without_commonest) *std::ranges::max_element(counts) = 0;
  double overlaps = 0;
  double before = 0;
  for (const double count : counts) {
    overlaps += before * count / flags[0]->set.size();
    before += count;
  }
  return overlaps;
}

double overlaps_by_chance(const RowBits& first, const RowBits& second) {
  return static_cast<double>(first.count()) * static_cast<double>(second.count()) /
         static_cast<double>(first.size());
}

/// Searches for flags that cover every row once, by trying those that cover the first open row.
class CoverSearch {
 public:
  /// Without related names, rare flags beside one that is nearly always set are no evidence.
  CoverSearch(const Flags& candidates, bool names_are_related)
      : candidates_(candidates), names_are_related_(names_are_related) {}

  /// Empty if none is found within a budget of steps that is linear in the candidates.
  Flags starting_with(FlagColumn* first) {
    steps_left_ = 8 + std::min<std::size_t>(candidates_.size(), 300);
    chosen_.clear();
    chosen_.push_back(first);
    return extend(first->set, ~first->possible) ? chosen_ : Flags();
  }

 private:
  bool extend(const RowBits& set, const RowBits& open) {
    const std::size_t row = open.find_first();
    if (row == RowBits::npos) return overlaps_by_chance(chosen_, !names_are_related_) >= 5;
    for (FlagColumn* flag : candidates_) {
      // Flags before the first have had their turn.
      if (flag->position < chosen_[0]->position || flag->taken) continue;
      if (!flag->possible[row] || flag->set.intersects(set)) continue;
      if (steps_left_ == 0) return false;
      --steps_left_;
      chosen_.push_back(flag);
      if (extend(set | flag->set, open - flag->possible)) return true;
      chosen_.pop_back();
    }
    return false;
  }

  const Flags& candidates_;
  bool names_are_related_;
  Flags chosen_;
  std::size_t steps_left_ = 0;
};

class GroupFinder {
 public:
  explicit GroupFinder(const Draft& draft) {
    bool follows_a_flag = false;
    for (std::size_t j = 0; j < draft.columns.size(); ++j) {
      if (!draft.columns[j].is_kept()) continue;
      const std::size_t before = flags_.size();
      add_flag(draft.columns[j], j);
      if (flags_.size() > before) flags_.back().follows_a_flag = follows_a_flag;
      follows_a_flag = flags_.size() > before;
    }
    for (FlagColumn& flag : flags_) {
      all_.push_back(&flag);
      const std::string_view name = draft.columns[flag.position].name;
      for (std::size_t end = 1; end < std::min<std::size_t>(name.size(), 200); ++end) {
        if (std::string_view("_.:=- ").find(name[end - 1]) == std::string_view::npos) continue;
        families_[name.substr(0, end)].push_back(&flag);
      }
    }
  }

  std::vector<std::vector<std::size_t>> find() {
    // A family comes after those whose prefix its own starts with.
    std::for_each(families_.rbegin(), families_.rend(),
                  [&](auto& family) { take_covers(family.second, true); });
    take_covers(all_, false);
    for (const auto& family : families_) take_if_exclusive(family.second);
    for (std::size_t first = 0; first < all_.size(); ++first) take_exclusive_neighbours(first);
    std::ranges::sort(groups_);
    return groups_;
  }

  std::vector<std::vector<std::size_t>> find_none_boxes() const {
    std::vector<std::vector<std::size_t>> lists;
    for (std::size_t box = 0; box < flags_.size(); ++box) {
      std::vector<std::size_t> list = ticks_denied_by(box);
      if (!list.empty()) lists.push_back(std::move(list));
    }
    return lists;
  }

 private:
  void add_flag(const DraftColumn& column, std::size_t position) {
    const Level set = set_level(column);
    if (set == gap_level) return;
    const std::size_t rows = column.codes.size();
    std::vector<RowBits::block_type> sets(rows / RowBits::bits_per_block + 1);
    std::vector<RowBits::block_type> possibles(sets.size());
    for (std::size_t row = 0; row < rows; ++row) {
      const std::size_t block = row / RowBits::bits_per_block;
      const std::size_t bit = row % RowBits::bits_per_block;
      sets[block] |= RowBits::block_type{column.codes[row] == set} << bit;
      possibles[block] |= RowBits::block_type{column.codes[row] != 1 - set} << bit;
    }
    FlagColumn flag{position, {sets.begin(), sets.end()}, {possibles.begin(), possibles.end()}};
    flag.set.resize(rows);
    flag.possible.resize(rows);
    if (flag.set.any()) flags_.push_back(std::move(flag));
  }

  void take_covers(const Flags& candidates, bool names_are_related) {
    // The search is quadratic, and among so many a cover proves little.
    constexpr std::size_t most_candidates = 1000;
    if (candidates.size() > most_candidates) return;
    CoverSearch search(candidates, names_are_related);
    for (FlagColumn* first : candidates) {
      if (!first->taken) take(search.starting_with(first));
    }
  }

  /// Many programs write no column for one of the categories.
  void take_if_exclusive(const Flags& family) {
    RowBits set(family[0]->set.size());
    for (const FlagColumn* flag : family) {
      if (flag->taken || flag->set.intersects(set)) return;
      set |= flag->set;
    }
    if (overlaps_by_chance(family, false) >= 10) take(family);
  }

  /// Without related names, it takes three that stand side by side.
  void take_exclusive_neighbours(std::size_t first) {
    Flags run;
    RowBits set(all_[first]->set.size());
    for (std::size_t next = first; next < all_.size(); ++next) {
      FlagColumn* flag = all_[next];
      if (flag->taken || flag->set.intersects(set) || (next > first && !flag->follows_a_flag))
        break;
      run.push_back(flag);
      set |= flag->set;
    }
    const auto may_be_chance = [&](const FlagColumn* flag) {
      return overlaps_by_chance(flag->set, set - flag->set) < least_overlaps_of_a_member;
    };
    while (!run.empty() && may_be_chance(run.back())) run.pop_back();
    if (run.size() >= fewest_neighbours && !may_be_chance(run.front()) &&
        overlaps_by_chance(run, false) >= least_overlaps_of_neighbours)
      take(run);
  }

  /// The box and then the flags just before it, if it is set only where none of those is.
  std::vector<std::size_t> ticks_denied_by(std::size_t box) const {
    const RowBits& set = flags_[box].set;
    std::vector<std::size_t> list{flags_[box].position};
    RowBits ticked(set.size());
    std::size_t ticks = 0;
    std::size_t telling = 0;
    for (std::size_t next = box; next > 0 && flags_[next].follows_a_flag; --next) {
      const FlagColumn& flag = flags_[next - 1];
      const double expected = overlaps_by_chance(set, flag.set);
      if (static_cast<double>((set & flag.set).count()) > most_share_of_stray_ticks * expected)
        break;
      list.push_back(flag.position);
      ticked |= flag.set;
      ticks += flag.set.count();
      telling += expected >= least_overlaps_of_a_member ? 1 : 0;
    }
    // Where no row has two ticks, the box is one more level of a category.
    const bool denies = telling >= fewest_neighbours && ticks > ticked.count() &&
                        overlaps_by_chance(set, ticked) >= least_overlaps_of_neighbours;
    return denies ? list : std::vector<std::size_t>();
  }

  void take(const Flags& group) {
    if (group.empty()) return;
    groups_.emplace_back();
    for (FlagColumn* flag : group) {
      flag->taken = true;
      groups_.back().push_back(flag->position);
    }
    std::ranges::sort(groups_.back());
  }

  std::vector<FlagColumn> flags_;
  Flags all_;
  /// The flags whose names start with each prefix, such as "site_".
  std::map<std::string_view, Flags> families_;
  std::vector<std::vector<std::size_t>> groups_;
};

}  // namespace

Level set_level(const DraftColumn& column) {
  if (column.levels.size() != 2) return gap_level;
  const std::string pair = fold_case(column.levels[0] + '/' + column.levels[1]);
  return pair == "0/1" || pair == "false/true" || pair == "no/yes" ? 1 : gap_level;
}

std::vector<std::vector<std::size_t>> find_one_hot_groups(const Draft& draft) {
  return GroupFinder(draft).find();
}

std::vector<std::vector<std::size_t>> find_none_boxes(const Draft& draft) {
  return GroupFinder(draft).find_none_boxes();
}

}  // namespace dagboot
