#include "flaws/one_hot.hpp"

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "flaws/one_hot_groups.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

constexpr std::string_view name_joints = "_.:=- ";

/// The length of what the names start with, up to the end of a word: 5 for "site_a" and
/// "site_ab", 4 for "siteA" and "siteB", and 0 for "brown" and "blue".
std::size_t shared_prefix_size(const std::vector<std::string>& names) {
  const auto is_small = [](char letter) { return letter >= 'a' && letter <= 'z'; };
  for (std::size_t size = names[0].size(); size > 0; --size) {
    const std::string_view prefix = std::string_view(names[0]).substr(0, size);
    const auto continues_anew = [&](const std::string& name) {
      if (name.size() <= size || !name.starts_with(prefix)) return false;
      return name_joints.find(prefix.back()) != std::string_view::npos ||
             (is_small(prefix.back()) && is_ascii(name[size]) && !is_small(name[size]));
    };
    if (std::ranges::all_of(names, continues_anew)) return size;
  }
  return 0;
}

std::string merged_name(const Draft& draft, const std::vector<std::string>& names,
                        std::size_t prefix_size) {
  std::string name = names[0].substr(0, prefix_size);
  name.erase(name.find_last_not_of(name_joints) + 1);
  if (name.empty()) name = join_texts(names, "/");
  while (std::ranges::count(draft.columns, name, &DraftColumn::name) > 0) name += " (merged)";
  return name;
}

/// Leaves out the columns of the group, and returns the one that takes their place.
DraftColumn merge_group(Draft& draft, const std::vector<std::size_t>& group,
                        const std::vector<std::string>& names) {
  const std::size_t prefix_size = shared_prefix_size(names);
  DraftColumn merged{.name = merged_name(draft, names, prefix_size)};
  std::map<std::string, DraftColumn*> by_level;
  for (const std::size_t j : group) {
    by_level[draft.columns[j].name.substr(prefix_size)] = &draft.columns[j];
  }
  const auto none = static_cast<Level>(group.size());
  merged.codes.assign(draft.rows, none);
  for (const auto& [level, column] : by_level) {
    const Level set = set_level(*column);
    for (std::size_t row = 0; row < draft.rows; ++row) {
      Level& code = merged.codes[row];
      if (column->codes[row] == set) code = merged.levels.size();
      if (column->codes[row] == gap_level && code == none) code = gap_level;
    }
    merged.levels.push_back(level);
    merged.wanted = merged.wanted || column->wanted;
    column->leave_out(fmt::format("merged into {}, unless `one_hot=keep`", excerpt(merged.name)));
  }
  merged.levels.emplace_back(by_level.contains("(other)") ? "((other))" : "(other)");
  merged.remove_unused_levels();
  merged.gaps_in_input = merged.gap_count();
  return merged;
}

}  // namespace

void check_one_hot(Draft& draft, OneHotPolicy policy) {
  std::vector<std::size_t> places;
  for (const std::vector<std::size_t>& group : find_one_hot_groups(draft)) {
    std::vector<std::string> names;
    names.reserve(group.size());
    for (const std::size_t j : group) names.push_back(draft.columns[j].name);
    std::string outcome =
        "so they draw edges among themselves and split those of that category. Read them as one "
        "variable with `one_hot=merge`";
    if (policy == OneHotPolicy::merge) {
      DraftColumn merged = merge_group(draft, group, names);
      outcome = fmt::format("so they are read as the one variable {} (`one_hot=keep` keeps them)",
                            excerpt(merged.name));
      draft.columns.push_back(std::move(merged));
      places.push_back(group[0]);
    }
    draft.checks.push_back({"one_hot", names,
                            fmt::format("{} spell one category, as no row has two of them set, {}.",
                                        excerpt_list(names), outcome)});
    draft.tied_columns.push_back(names);
    if (policy == OneHotPolicy::keep) draft.checks.back().advice = {{"one_hot", "merge"}};
  }
  // Each merged column moves from the end to where its group started, which shifts the later ones.
  const auto merged = draft.columns.end() - places.size();
  for (std::size_t i = 0; i < places.size(); ++i) {
    std::rotate(draft.columns.begin() + places[i] + i, merged + i, merged + i + 1);
  }
}

}  // namespace dagboot
