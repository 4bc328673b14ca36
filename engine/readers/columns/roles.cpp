#include "columns/roles.hpp"

#include <algorithm>
#include <charconv>
#include <unordered_map>
#include <unordered_set>

#include <fmt/format.h>

#include "dagboot/stats/error.hpp"
#include "text/cell_text.hpp"
#include "text/names.hpp"

namespace dagboot {
namespace {

/// The names, with "a (2)" for the second "a".
std::vector<std::string> numbered_names(const std::vector<DraftColumn>& columns) {
  std::unordered_map<std::string, std::size_t> uses;
  for (const DraftColumn& column : columns) uses[column.name] = 0;
  std::vector<std::string> names;
  for (const DraftColumn& column : columns) {
    std::size_t& use = uses[column.name];
    std::string& name = names.emplace_back(column.name);
    if (++use == 1) continue;
    while (!uses.try_emplace(name = fmt::format("{} ({})", column.name, use), 1).second) ++use;
  }
  return names;
}

class ColumnFinder {
 public:
  explicit ColumnFinder(const Draft& draft) : source_(draft.source) {
    const std::vector<std::string> numbered = numbered_names(draft.columns);
    for (const DraftColumn& column : draft.columns) {
      if (const std::string& alias = numbered[names_.size()]; alias != column.name) {
        positions_[alias].push_back(names_.size());
      }
      positions_[column.name].push_back(names_.size());
      names_.push_back(column.name);
      most_commas_ = std::max<std::size_t>(most_commas_, std::ranges::count(column.name, ','));
    }
  }

  /// For each column, whether the entries name it.
  std::vector<bool> named_in(const std::vector<std::string>& entries, std::string_view flag) const {
    std::vector<bool> named(names_.size());
    for (std::string_view entry : entries) {
      while (!trim_spaces(entry).empty()) {
        for (const std::size_t position : take_name(entry, flag)) named[position] = true;
      }
    }
    return named;
  }

  /// The first column that the list names, which it takes off.
  std::size_t take_one(std::string_view& list, std::string_view flag) const {
    return take_name(list, flag)[0];
  }

  /// Takes "COLUMNS=" off the entry. Names and what follows may hold '=' too, so each is tried.
  std::vector<bool> take_assigned(std::string_view& entry, std::string_view flag) const {
    std::optional<InputError> first_error;
    for (std::size_t sign = entry.find('=', 1); sign != entry.npos;
         sign = entry.find('=', sign + 1)) {
      try {
        std::vector<bool> named = named_in({std::string(entry.substr(0, sign))}, flag);
        entry.remove_prefix(sign + 1);
        return named;
      } catch (const InputError& error) {
        if (!first_error) first_error = error;
      }
    }
    if (first_error) throw InputError(*first_error);
    throw InputError(
        fmt::format("{}: {} names no column; write it like 'size=S,M,L'", flag, excerpt(entry)));
  }

  std::optional<std::size_t> one(const std::optional<std::string>& name,
                                 std::string_view flag) const {
    if (!name) return std::nullopt;
    const std::vector<std::size_t> found = find(*name);
    if (found.empty()) refuse_unknown(*name, flag);
    if (found.size() == 1) return found[0];
    throw InputError(fmt::format("{}: several columns are named {}; give a position, such as {} {}",
                                 source_, excerpt(*name), flag, found[0] + 1));
  }

 private:
  std::vector<std::size_t> find(std::string_view name) const {
    name = trim_spaces(name);
    if (const auto found = positions_.find(std::string(name)); found != positions_.end()) {
      return found->second;
    }
    if (name.size() > 2 && name.starts_with('"') && name.ends_with('"')) {
      return find(name.substr(1, name.size() - 2));
    }
    std::size_t position = 0;
    const char* const end = name.data() + name.size();
    const bool is_number = std::from_chars(name.data(), end, position).ptr == end;
    if (is_number && position >= 1 && position <= names_.size()) return {position - 1};
    return {};
  }

  /// A name may hold commas, so the longest one that the list starts with is meant.
  std::vector<std::size_t> take_name(std::string_view& list, std::string_view flag) const {
    std::vector<std::size_t> longest;
    std::size_t longest_end = 0;
    for (std::size_t commas = 0, end = 0; commas <= most_commas_ && end <= list.size(); ++commas) {
      end = std::min(list.find(',', end), list.size());
      if (std::vector<std::size_t> found = find(list.substr(0, end++)); !found.empty()) {
        longest = std::move(found);
        longest_end = end;
      }
    }
    if (longest.empty()) refuse_unknown(list.substr(0, list.find(',')), flag);
    list.remove_prefix(std::min(longest_end, list.size()));
    return longest;
  }

  [[noreturn]] void refuse_unknown(std::string_view name, std::string_view flag) const {
    throw InputError(fmt::format("{}: {} has no column {}; did you mean {}?", flag, source_,
                                 excerpt(name), excerpt(nearest_name(name, names_))));
  }

  const std::string& source_;
  std::vector<std::string> names_;
  std::unordered_map<std::string, std::vector<std::size_t>> positions_;
  std::size_t most_commas_ = 0;
};

void number_repeated_names(Draft& draft) {
  const std::vector<std::string> numbered = numbered_names(draft.columns);
  std::unordered_set<std::string> seen;
  for (std::size_t j = 0; j < draft.columns.size(); ++j) {
    DraftColumn& column = draft.columns[j];
    if (!column.is_kept() || seen.insert(column.name).second) continue;
    column.name = numbered[j];
    column.remarks.push_back(
        {"Numbered the names that repeat",
         "`drop` leaves a column out, and `header=false` reads that row as data"});
  }
}

void refuse_if_both(bool both, const std::string& name, std::string_view flags) {
  if (!both) return;
  throw InputError(fmt::format("column {} is named by both {}; choose one", excerpt(name), flags));
}

GivenType given_type(bool categorical, bool continuous) {
  if (categorical) return GivenType::categorical;
  return continuous ? GivenType::continuous : GivenType::none;
}

void assign_own_gaps(const ColumnFinder& finder, const std::vector<std::string>& entries,
                     ColumnRoles& roles) {
  for (const std::string& entry : entries) {
    if (!names_gaps_of_columns(entry)) continue;
    try {
      std::string_view words = entry;
      const std::vector<bool> named = finder.take_assigned(words, "`na`");
      for (std::size_t j = 0; j < named.size(); ++j) {
        if (named[j]) roles.own_gaps.try_emplace(j, roles.gaps).first->second.declare(words);
      }
    } catch (const InputError& error) {
      roles.unknown_gap_columns[entry] = error.what();
    }
  }
}

/// The columns that `levels` names are categorical.
void assign_orders(const ColumnFinder& finder, const ReadOptions& options, Draft& draft,
                   ColumnRoles& roles) {
  for (std::string_view entry : options.levels) {
    const std::vector<bool> named = finder.take_assigned(entry, "`levels`");
    GivenOrder& given = draft.given_orders.emplace_back(GivenOrder{{}, std::string(entry)});
    for (std::size_t j = 0; j < named.size(); ++j) {
      if (!named[j]) continue;
      refuse_if_both(roles.types[j] == GivenType::continuous, draft.columns[j].name,
                     "`levels` and `continuous`");
      roles.types[j] = GivenType::categorical;
      draft.columns[j].wanted = true;
      given.columns.push_back(draft.columns[j].name);
    }
  }
}

/// Reads "TIME,EVENT" or "TIME,EVENT=LEVEL".
void assign_survival(const ColumnFinder& finder, const ReadOptions& options, Draft& draft,
                     ColumnRoles& roles) {
  const std::string given = join_texts(options.survival, ",");
  std::string_view rest = given;
  const std::size_t time = finder.take_one(rest, "`survival`");
  std::vector<bool> events;
  try {
    events = finder.named_in({std::string(rest)}, "`survival`");
    rest = {};
  } catch (const InputError&) {
    if (rest.find('=') == std::string_view::npos) throw;
    events = finder.take_assigned(rest, "`survival`");
  }
  if (std::count(events.begin(), events.end(), true) != 1 || events[time]) {
    throw InputError(
        fmt::format("`survival` is {}, but must name a time and its event, as in 'months,died'",
                    excerpt(given)));
  }
  const std::size_t event = std::find(events.begin(), events.end(), true) - events.begin();
  roles.types[time] = GivenType::continuous;
  draft.columns[time].wanted = draft.columns[event].wanted = true;
  draft.survival = {draft.columns[time].name, draft.columns[event].name, std::string(rest)};
}

}  // namespace

ColumnRoles assign_roles(Draft& draft, const ReadOptions& options) {
  const ColumnFinder finder(draft);
  const std::vector<bool> categorical = finder.named_in(options.categorical, "`categorical`");
  const std::vector<bool> continuous = finder.named_in(options.continuous, "`continuous`");
  const std::vector<bool> chosen = finder.named_in(options.columns, "`columns`");
  const std::vector<bool> dropped = finder.named_in(options.drop, "`drop`");
  ColumnRoles roles{.gaps = GapWords(options.na),
                    .weights = finder.one(options.weights, "`weights`"),
                    .cluster = finder.one(options.cluster, "`cluster`"),
                    .time = finder.one(options.time, "`time`")};
  if (roles.weights && (roles.time || options.lags > 0)) {
    throw InputError(
        "rows that `weights` repeats are no steps in time; give it without `lags` and `time`");
  }
  if (options.na) assign_own_gaps(finder, *options.na, roles);

  for (std::size_t j = 0; j < draft.columns.size(); ++j) {
    DraftColumn& column = draft.columns[j];
    refuse_if_both(categorical[j] && continuous[j], column.name, "`categorical` and `continuous`");
    refuse_if_both(roles.weights == j && roles.cluster == j, column.name,
                   "`weights` and `cluster`");
    refuse_if_both(roles.time == j && roles.cluster == j, column.name, "`time` and `cluster`");
    roles.types.push_back(given_type(categorical[j], continuous[j]));
    column.wanted = roles.types[j] != GivenType::none || chosen[j];
    column.is_unordered = categorical[j];
    if (roles.weights == j) {
      column.leave_out("it holds the weights");
    } else if (roles.cluster == j) {
      column.leave_out("it holds the clusters");
    } else if (roles.time == j) {
      column.leave_out("it holds the time");
    } else if (dropped[j]) {
      column.leave_out("named by `drop`");
    } else if (!options.columns.empty() && !chosen[j]) {
      column.leave_out(not_among_columns);
    }
  }
  number_repeated_names(draft);
  assign_orders(finder, options, draft, roles);
  if (!options.survival.empty()) assign_survival(finder, options, draft, roles);
  return roles;
}

}  // namespace dagboot
