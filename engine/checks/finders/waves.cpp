#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <map>
#include <optional>
#include <set>

#include <fmt/format.h>

#include "finders/finder.hpp"
#include "side_files/tier_list.hpp"
#include "text/cell_text.hpp"
#include "text/word_lists.hpp"

namespace dagboot {
namespace {

// Before or after a number, these say that it is a time.
constexpr std::string_view wave_words =
    " w wave t time v visit y yr year m month months wk week weeks d day days round fu followup "
    "session period grade age ";
// The most recent years, and the longest that a study runs.
constexpr int first_year = 1900;
constexpr int last_year = 2100;
// Each is a wave by itself, and its number sorts it before or after the numbered ones.
constexpr std::array<std::pair<std::string_view, int>, 9> named_waves{{{"pre", -1},
                                                                       {"before", -1},
                                                                       {"baseline", -1},
                                                                       {"bl", -1},
                                                                       {"pretest", -1},
                                                                       {"post", 10'000},
                                                                       {"after", 10'000},
                                                                       {"posttest", 10'000},
                                                                       {"followup", 10'001}}};
// A bare number may count the items of a scale. It counts waves if a measure is more like its own
// next value than like any other column with its number, in two or more measures with real names.
constexpr std::size_t fewest_letters_of_a_measure = 3;
constexpr double least_stability = 0.2;
// The items of a scale are all as alike, but waves less so the further apart they are.
constexpr double most_share_kept_over_two_waves = 0.85;

struct WaveName {
  /// The name without its wave.
  std::string measure;
  int wave = 0;
  bool says_time = false;
};

std::optional<WaveName> wave_name_of(const std::string& name) {
  const std::vector<std::string> words = split_words(name);
  std::optional<WaveName> found;
  for (std::size_t place = 0; place < words.size(); ++place) {
    WaveName own;
    std::size_t first = place;
    std::size_t end = place + 1;
    const std::string& word = words[place];
    const auto* const named =
        std::ranges::find(named_waves, word, [](const auto& entry) { return entry.first; });
    if (named != named_waves.end()) {
      own = {.wave = named->second, .says_time = true};
    } else if (std::from_chars(word.data(), word.data() + word.size(), own.wave).ec ==
               std::errc()) {
      // "t1" alone is a name, and "mood_t1" a wave.
      if (words.size() > 2 && place > 0 && is_listed_word(words[place - 1], wave_words)) {
        --first;
      } else if (words.size() > 2 && end < words.size() && is_listed_word(words[end], wave_words)) {
        ++end;
      }
      own.says_time = end - first > 1 || (own.wave >= first_year && own.wave <= last_year);
    } else {
      continue;
    }
    std::vector<std::string> rest = words;
    rest.erase(rest.begin() + first, rest.begin() + end);
    own.measure = join_texts(rest, " ");
    if (!rest.empty() && (!found || own.says_time || !found->says_time)) found = own;
  }
  return found;
}

using Measure = std::map<int, const CheckedColumn*>;

double likeness_of(const CheckedColumn& first, const CheckedColumn& second) {
  if (!first.is_scale() || !second.is_scale()) return 0;
  return product_of(first.scores, second.scores) / static_cast<double>(first.scores.size());
}

// Of three or more values that are numbered without a word for time.
bool fades_like_waves(const Measure& measure) {
  std::vector<const CheckedColumn*> columns;
  for (const auto& entry : measure) columns.push_back(entry.second);
  const double noise = 2 / std::sqrt(static_cast<double>(columns[0]->codes.size()));
  for (std::size_t last = 2; last < columns.size(); ++last) {
    const double near = std::min(likeness_of(*columns[last - 2], *columns[last - 1]),
                                 likeness_of(*columns[last - 1], *columns[last]));
    const double far = likeness_of(*columns[last - 2], *columns[last]);
    if (near < least_stability ||
        far > std::min(most_share_kept_over_two_waves * near, near - noise))
      return false;
  }
  return columns.size() > 2;
}

std::vector<Measure> measures_in_waves(const Excerpt& data) {
  std::array<std::map<std::string, Measure>, 2> by_kind;
  for (const CheckedColumn& column : data.columns) {
    if (const std::optional<WaveName> name = wave_name_of(column.name()))
      by_kind[name->says_time ? 1 : 0][name->measure].emplace(name->wave, &column);
  }
  std::vector<Measure> measures;
  const auto is_repeated = [](const auto& entry) { return entry.second.size() > 1; };
  if (std::ranges::any_of(by_kind[1], is_repeated)) {
    for (const auto& entry : by_kind[1]) {
      if (is_repeated(entry)) measures.push_back(entry.second);
    }
    return measures;
  }
  std::size_t fading = 0;
  for (const auto& [name, measure] : by_kind[0]) {
    if (measure.size() < 2 || name.size() < fewest_letters_of_a_measure) continue;
    measures.push_back(measure);
    fading += fades_like_waves(measure) ? 1 : 0;
  }
  if (fading < 2 || 2 * fading <= measures.size()) measures.clear();
  return measures;
}

}  // namespace

std::vector<Finding> find_waves(const CheckInput& input) {
  std::map<const CheckedColumn*, int> wave_of;
  for (const Measure& measure : measures_in_waves(input.excerpt)) {
    for (const auto& [wave, column] : measure) wave_of[column] = wave;
  }
  std::map<int, std::vector<std::string>> waves;
  for (const CheckedColumn* column : input.excerpt.in_file_order) {
    if (wave_of.contains(column)) waves[wave_of[column]].push_back(column->name());
  }
  if (waves.empty()) return {};

  std::set<std::string> placed;
  for (const std::vector<std::string>& tier : input.knowledge.tiers)
    placed.insert(tier.begin(), tier.end());
  Finding finding;
  std::vector<std::vector<std::string>> tiers;
  for (const auto& [wave, names] : waves) {
    tiers.push_back(names);
    finding.groups.push_back(names.size());
    finding.columns.insert(finding.columns.end(), names.begin(), names.end());
  }
  if (std::ranges::all_of(finding.columns, [&](const auto& name) { return placed.contains(name); }))
    return {};
  const std::string list = tier_list_text(tiers);
  finding.message = fmt::format(
      "The names show {} waves, from {} to {}, but nothing keeps an arrow from pointing back in "
      "time. Give them to `tiers` {}.",
      tiers.size(), excerpt(tiers.front()[0]), excerpt(tiers.back()[0]), excerpt(list, 400));
  if (input.knowledge.tiers.empty()) finding.advice = {{"tiers", list}};
  return {finding};
}

}  // namespace dagboot
