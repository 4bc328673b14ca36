#include "text/short_names.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <string_view>

#include "text/layout.hpp"
#include "text/name_words.hpp"

namespace dagboot {
namespace {

using WordPositions = std::vector<std::size_t>;
/// By word, the number of long names that have it.
using WordUses = std::map<std::string_view, std::size_t>;

struct LongName {
  std::string_view text;
  std::vector<std::string_view> words = words_in_place(text);
  /// The words that tell it from the others, the most telling first.
  WordPositions telling = {};
};

/// For each of the names, which are sorted by their words, the positions at which others first
/// differ from it. Those are the running minima of what neighbours share, to either side.
std::vector<std::set<std::size_t>> branchings_of(const std::vector<LongName*>& names) {
  std::vector<std::set<std::size_t>> branchings(names.size());
  for (const bool forwards : {true, false}) {
    WordPositions minima;
    for (std::size_t step = 1; step < names.size(); ++step) {
      const std::size_t at = forwards ? step : names.size() - 1 - step;
      const auto& words = names[at]->words;
      const std::size_t shared =
          std::ranges::mismatch(words, names[forwards ? at - 1 : at + 1]->words).in1 -
          words.begin();
      while (!minima.empty() && minima.back() >= shared) minima.pop_back();
      minima.push_back(shared);
      branchings[at].insert(minima.begin(), minima.end());
    }
  }
  return branchings;
}

/// Puts the words at which the names branch before their other telling words, the last first.
void note_telling_words(const std::vector<LongName*>& names, bool skips_fillers) {
  const std::vector<std::set<std::size_t>> branchings = branchings_of(names);
  for (std::size_t i = 0; i < names.size(); ++i) {
    LongName& name = *names[i];
    if (name.words.empty()) continue;
    for (std::size_t word : branchings[i]) {
      word = std::min(word, name.words.size() - 1);
      while (skips_fillers && word + 1 < name.words.size() && is_filler_word(name.words[word]))
        ++word;
      name.telling.insert(name.telling.begin(), word);
    }
  }
}

/// The chosen words, with ".." for what is left out. A cut start is marked only if nothing else is.
std::string text_of_words(const LongName& name, const std::set<std::size_t>& chosen) {
  std::string text;
  bool has_mark = false;
  for (const std::size_t word : chosen) {
    const std::string_view own = name.words[word];
    if (word > 0 && chosen.contains(word - 1)) {
      text.append(name.words[word - 1].end(), own.begin());
    } else if (!text.empty()) {
      text += "..";
      has_mark = true;
    }
    text += own;
  }
  if (std::ranges::count(text, '(') > std::ranges::count(text, ')')) text += ')';
  if (std::ranges::count(text, '"') % 2 == 1) text += '"';
  if (!chosen.contains(name.words.size() - 1)) return text + "..";
  const bool lacks_start =
      !std::all_of(name.words.begin(), name.words.begin() + *chosen.begin(), is_filler_word);
  return lacks_start && !has_mark ? ".." + text : text;
}

/// The telling words, and then the others from the rarest. Of equally rare ones, the last word,
/// which ends a question or names a unit, comes before those from the start.
WordPositions words_by_worth(const LongName& name, const WordUses& uses) {
  WordPositions others(name.words.size());
  std::iota(others.begin(), others.end(), 0);
  std::erase_if(others, [&](std::size_t word) { return is_filler_word(name.words[word]); });
  std::ranges::sort(others, {}, [&](std::size_t word) {
    return std::pair(uses.at(name.words[word]), (word + 1) % name.words.size());
  });
  others.insert(others.begin(), name.telling.begin(), name.telling.end());
  return others;
}

std::string abridged(const LongName& name, const WordUses& uses, std::size_t width) {
  // More words than this do not fit any width in use.
  constexpr std::size_t most_tried = 64;
  // "type of fruit" reads better than "type..fruit".
  constexpr std::size_t longest_bridge = 2;
  std::set<std::size_t> chosen;
  const auto try_words = [&](std::size_t first, std::size_t end) {
    std::set<std::size_t> more = chosen;
    for (std::size_t word = first; word < end; ++word) more.insert(word);
    if (widest_line(text_of_words(name, more)) <= width) chosen = std::move(more);
  };
  WordPositions by_worth = words_by_worth(name, uses);
  by_worth.resize(std::min(by_worth.size(), most_tried));
  for (const std::size_t word : by_worth) {
    try_words(word, word + 1);
    if (chosen.empty()) break;
  }
  if (chosen.empty() || name.words.size() < 3) return shortened(name.text, width);
  const WordPositions apart(chosen.begin(), chosen.end());
  for (std::size_t i = 1; i < apart.size(); ++i) {
    if (apart[i] - apart[i - 1] <= longest_bridge + 1) try_words(apart[i - 1], apart[i]);
  }
  return text_of_words(name, chosen);
}

std::map<std::string_view, std::string> abridge_all(const std::set<std::string>& texts,
                                                    std::size_t width) {
  std::vector<LongName> names;
  names.reserve(texts.size());
  for (const std::string& text : texts) names.push_back({text});
  std::ranges::stable_sort(names, {}, &LongName::words);
  WordUses uses;
  std::vector<LongName*> all;
  for (LongName& name : names) {
    all.push_back(&name);
    for (const std::string_view word : std::set(name.words.begin(), name.words.end())) ++uses[word];
  }
  note_telling_words(all, true);
  std::map<std::string, std::vector<LongName*>> alike;
  for (LongName& name : names) alike[abridged(name, uses, width)].push_back(&name);
  std::map<std::string_view, std::string> shown;
  for (const auto& [text, twins] : alike) {
    note_telling_words(twins, false);
    for (const LongName* name : twins)
      shown[name->text] = twins.size() == 1 ? text : abridged(*name, uses, width);
  }
  return shown;
}

/// The last resort: a cut name that reads like another ends in its variable's position.
void number_twins(std::vector<std::string>& shown, const std::vector<Variable>& variables,
                  std::size_t width) {
  std::map<std::string, std::size_t> uses;
  for (const std::string& name : shown) ++uses[name];
  for (std::size_t node = 0; node < shown.size(); ++node) {
    if (uses[shown[node]] == 1 || shown[node] == variables[node].name) continue;
    const std::string number = " #" + std::to_string(node + 1);
    shown[node] = shortened(shown[node], width - number.size()) + number;
  }
}

std::vector<std::string> all_short_names(const std::vector<Variable>& variables,
                                         std::size_t width) {
  // A lag such as "[t-1]" stays whole, and its variable reads alike at every lag.
  constexpr std::size_t longest_lag = 8;
  std::vector<std::string> shown;
  std::vector<std::string> lags(variables.size());
  std::vector<Node> cut;
  std::set<std::string> long_names;
  std::size_t lag_width = 0;
  for (Node node = 0; node < variables.size(); ++node) {
    std::string& name = shown.emplace_back(printable(variables[node].name));
    if (widest_line(name) <= width) continue;
    if (const std::size_t at = name.rfind("[t-");
        at != name.npos && name.size() - at <= longest_lag) {
      lags[node] = name.substr(at);
      name.resize(at);
    }
    lag_width = std::max(lag_width, lags[node].size());
    long_names.insert(name);
    cut.push_back(node);
  }
  const auto short_of = abridge_all(long_names, width - lag_width);
  for (const Node node : cut) shown[node] = short_of.at(shown[node]) + lags[node];
  number_twins(shown, variables, width);
  return shown;
}

}  // namespace

std::string short_name(const std::vector<Variable>& variables, Node node, std::size_t width) {
  if (std::string whole = printable(variables[node].name); widest_line(whole) <= width)
    return whole;
  // Each short name depends on all others, and callers ask for one after another.
  thread_local std::vector<std::string> last_names;
  thread_local std::map<std::size_t, std::vector<std::string>> by_width;
  if (!std::ranges::equal(variables, last_names, {}, &Variable::name)) {
    by_width.clear();
    last_names.resize(variables.size());
    std::ranges::transform(variables, last_names.begin(), &Variable::name);
  }
  std::vector<std::string>& shown = by_width[width];
  if (shown.empty()) shown = all_short_names(variables, width);
  return shown[node];
}

}  // namespace dagboot
