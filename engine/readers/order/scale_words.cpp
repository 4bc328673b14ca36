#include "order/scale_words.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <string_view>

#include "order/schooling.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

/// Rungs from the lowest, with '|' between them and ',' between words for the same one. '*' marks
/// the middle, away from which "very" moves a word.
constexpr std::array<std::string_view, 22> known_ladders = {
    "no,false,absent,negative,n,f|*maybe|yes,true,present,positive,y,t",
    "none,zero,no,nil|lowest|low,lo,l,lower,decreased,reduced|lower middle,low medium,medium low,"
    "below average,below normal|*medium,med,mid,m,middle,moderate,normal,average,avg,intermediate|"
    "upper middle,medium high,above average,above normal,borderline,elevated|"
    "high,hi,h,higher,upper,increased|highest,extreme,critical,urgent",
    "none,no,absent,normal,nil|minimal,trace|mild,slight,minor,light,weak|*moderate,medium|"
    "severe,major,serious,marked,heavy,strong|extreme,critical,profound|fatal",
    "never|almost never,hardly ever|rarely,seldom,rare,infrequently|once in a while|occasionally,"
    "occasional|*sometimes,some of the time|about half the time,half the time|often,frequently,"
    "frequent,regularly|usually,mostly,most of the time|almost always,nearly always|always,all the "
    "time,all of the time",
    "never|once,one time|*twice,two times|more than once,a few times|several times|many times",
    "never|*yearly,annually,once a year|a few times a year,quarterly|less than monthly,less than "
    "once a month|monthly,once a month|a few times a month,several times a month|less than weekly,"
    "less than once a week|weekly,once a week|a few times a week,several times a week|daily,every "
    "day,once a day|several times a day",
    "not at all,none,nothing|not much,little,very little|a little,slightly,a bit,a little bit,few|"
    "*somewhat,some|moderately,a moderate amount,a fair amount|quite a bit,quite,mostly|very,much,"
    "many,a lot,most|extremely,a great deal,completely,all",
    "terrible,awful,worst|poor,bad,unacceptable|below average|fair|*average,ok,okay,neutral,"
    "acceptable,adequate,satisfactory,medium,indifferent|above "
    "average|good|great,better|excellent|outstanding,best",
    "disagree|*neutral,neither,undecided,indifferent|agree",
    "oppose,opposed,unfavorable,unfavourable|*neutral,neither|support,favor,favour",
    "negative|*neutral,neither,mixed|positive",
    "worse,worsened,less,decrease,decreased,down|*same,average,the same,about the same,no "
    "change,unchanged,"
    "stable,steady|better,improved,more,increase,increased,up",
    "easy|*neutral,neither,moderate,medium,normal|difficult,hard",
    "xxs|xs,tiny|small,s|*medium,m,med,mid|large,l,big|xl,huge|xxl,2 xl|xxxl,3 xl",
    "short|*medium,average|long,tall",
    "slow|*medium,moderate,average,normal|fast",
    "cold|cool|*mild,moderate|warm|hot",
    "infant|child|teen,teenager,adolescent|young,young adult|*adult,middle,middle aged|"
    "old,senior,elderly",
    "underweight|*normal,normal weight,healthy|overweight|obese",
    "beginner,novice,basic|*intermediate|advanced|expert",
    "definitely not,certainly not|probably not|*maybe,possibly,might or might "
    "not|probably|definitely,certainly",
    "*i,first|ii,second|iii,third|iv,fourth|v,fifth|vi,sixth|vii|viii"};

struct Intensifier {
  std::string_view words;
  /// How far it moves a word outwards, in rungs. Below 1, so that it passes no other rung.
  double push;
  /// Whether it turns the word into its opposite first.
  bool negates = false;
};

/// Where one starts with another, the longer comes first.
constexpr std::array<Intensifier, 30> intensifiers = {{{"not at all ", 0.3, true},
                                                       {"not very ", -0.2, true},
                                                       {"not so ", -0.2, true},
                                                       {"not too ", -0.2, true},
                                                       {"not really ", -0.2, true},
                                                       {"not ", 0, true},
                                                       {"completely ", 0.4},
                                                       {"totally ", 0.4},
                                                       {"entirely ", 0.4},
                                                       {"extremely ", 0.3},
                                                       {"very strongly ", 0.3},
                                                       {"very ", 0.2},
                                                       {"v ", 0.2},
                                                       {"strongly ", 0.2},
                                                       {"highly ", 0.2},
                                                       {"much ", 0.2},
                                                       {"extra ", 0.2},
                                                       {"definitely ", 0.2},
                                                       {"mostly ", -0.1},
                                                       {"quite ", -0.1},
                                                       {"pretty ", -0.15},
                                                       {"fairly ", -0.15},
                                                       {"rather ", -0.15},
                                                       {"moderately ", -0.2},
                                                       {"somewhat ", -0.3},
                                                       {"tend to ", -0.3},
                                                       {"probably ", -0.3},
                                                       {"slightly ", -0.4},
                                                       {"mildly ", -0.4},
                                                       {"a little ", -0.4}}};

/// Each word's rung, counted from the middle.
using Ladder = std::map<std::string, int, std::less<>>;

Ladder parse_ladder(std::string_view text) {
  Ladder ladder;
  int rung = -static_cast<int>(std::ranges::count(text.substr(0, text.find('*')), '|'));
  while (!text.empty()) {
    if (text.starts_with('*')) text.remove_prefix(1);
    const std::size_t end = std::min(text.find_first_of(",|"), text.size());
    ladder.emplace(text.substr(0, end), rung);
    rung += text.substr(end).starts_with('|') ? 1 : 0;
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return ladder;
}

/// A label in lower case, and split into what intensifies it and the rest.
struct ScalePhrase {
  explicit ScalePhrase(const std::vector<std::string>& words) {
    for (const std::string& word : words) whole += (whole.empty() ? "" : " ") + word;
    if (whole.starts_with("neither ")) whole = "neither";
    base = whole;
    for (const Intensifier& known : intensifiers) {
      // As in "agree strongly".
      const std::string trailing = " " + std::string(trim_spaces(known.words));
      if (whole.starts_with(known.words)) {
        base = whole.substr(known.words.size());
      } else if (whole.ends_with(trailing)) {
        base = whole.substr(0, whole.size() - trailing.size());
      } else {
        continue;
      }
      intensifier = known;
      return;
    }
  }

  std::optional<double> place_on(const Ladder& ladder) const {
    if (const auto found = ladder.find(whole); found != ladder.end()) return found->second;
    const auto found = ladder.find(base);
    if (found == ladder.end()) return std::nullopt;
    const double place = found->second + (found->second < 0 ? -1 : 1) * intensifier.push;
    return intensifier.negates ? -place : place;
  }

  std::string whole;
  std::string base;
  Intensifier intensifier = {"", 0};
};

/// The ladder of any adjective: "unsafe", "neutral", "safe".
Ladder ladder_around(const std::string& adjective) {
  Ladder ladder = {{adjective, 1}, {"neutral", 0}, {"neither", 0}, {"not at all", -2}};
  for (const char* prefix : {"un", "dis", "in", "im", "ir"}) ladder.emplace(prefix + adjective, -1);
  return ladder;
}

std::size_t placed_count(const ScalePlaces& places) {
  return places.size() - std::ranges::count(places, std::optional<double>());
}

/// Replaces `best` if the ladder holds more of the phrases, each in a place of its own.
void try_ladder(const Ladder& ladder, const std::vector<ScalePhrase>& phrases, ScalePlaces& best) {
  ScalePlaces places;
  std::set<double> taken;
  for (const ScalePhrase& phrase : phrases) {
    const std::optional<double> place = phrase.place_on(ladder);
    if (place && !taken.insert(*place).second) return;
    places.push_back(place);
  }
  if (taken.size() > placed_count(best)) best = std::move(places);
}

void try_ladders(const std::vector<std::vector<std::string>>& labels, ScalePlaces& best) {
  static const std::vector<Ladder> ladders = [] {
    std::vector<Ladder> parsed(known_ladders.size());
    std::ranges::transform(known_ladders, parsed.begin(), parse_ladder);
    return parsed;
  }();
  const std::vector<ScalePhrase> phrases(labels.begin(), labels.end());
  for (const Ladder& ladder : ladders) try_ladder(ladder, phrases, best);
  for (const ScalePhrase& phrase : phrases) try_ladder(ladder_around(phrase.base), phrases, best);
}

/// Takes off a word that every label starts or ends with, as in "low risk" and "high risk".
bool remove_shared_word(std::vector<std::vector<std::string>>& labels) {
  if (std::ranges::any_of(labels, [](const auto& words) { return words.size() < 2; })) return false;
  const std::vector<std::string> first = labels[0];
  if (std::ranges::all_of(labels,
                          [&](const auto& words) { return words.back() == first.back(); })) {
    for (auto& words : labels) words.pop_back();
    return true;
  }
  if (std::ranges::any_of(labels, [&](const auto& words) { return words[0] != first[0]; })) {
    return false;
  }
  for (auto& words : labels) words.erase(words.begin());
  return true;
}

using LabelWords = std::vector<std::vector<std::string>>;

ScalePlaces place_on_ladders(LabelWords labels) {
  ScalePlaces best(labels.size());
  do {
    try_ladders(labels, best);
  } while (placed_count(best) < labels.size() && remove_shared_word(labels));
  return best;
}

/// Places the labels that start with `answer` by what follows it, around `middle`.
void place_answers(const LabelWords& labels, std::string_view answer, double middle,
                   ScalePlaces& places) {
  std::vector<std::size_t> positions;
  LabelWords rests;
  for (std::size_t i = 0; i < labels.size(); ++i) {
    if (labels[i].empty() || labels[i][0] != answer) continue;
    positions.push_back(i);
    auto& rest = rests.emplace_back(labels[i].begin() + 1, labels[i].end());
    // "No, definitely" is further down than "No, probably".
    const bool is_certainty =
        rest.size() == 1 && (rest[0] == "definitely" || rest[0] == "probably");
    if (answer == "no" && is_certainty) rest.emplace_back("not");
  }
  const ScalePlaces within = rests.size() > 1 ? place_on_ladders(rests) : ScalePlaces{0.0};
  for (std::size_t i = 0; i < positions.size(); ++i) {
    if (const std::optional<double> place = within[i]) places[positions[i]] = middle + *place;
  }
}

/// In "No, not at all" and "Yes, very", the first word gives the side and the rest how far.
ScalePlaces place_yes_and_no(const LabelWords& labels) {
  // Further than any ladder reaches.
  constexpr double side = 100;
  ScalePlaces places(labels.size());
  place_answers(labels, "no", -side, places);
  place_answers(labels, "yes", side, places);
  const auto middle = std::ranges::find_if(labels, [](const std::vector<std::string>& words) {
    constexpr std::array halfway = {"maybe",  "neither",   "neutral",
                                    "partly", "sometimes", "somewhat"};
    return !words.empty() && std::ranges::find(halfway, words[0]) != halfway.end();
  });
  if (middle != labels.end()) places[middle - labels.begin()] = 0;
  return places;
}

}  // namespace

ScalePlaces place_scale_words(const std::vector<std::string>& labels) {
  constexpr std::size_t longest_scale = 14;
  constexpr std::size_t longest_label = 80;
  const auto is_long = [](const std::string& label) { return label.size() > longest_label; };
  if (labels.size() > longest_scale || std::ranges::any_of(labels, is_long))
    return ScalePlaces(labels.size());
  LabelWords words;
  for (std::string label : labels) {
    std::erase(label, '\'');
    words.push_back(split_words(label));
  }
  const auto starts_with = [&](std::string_view answer, std::size_t least_words) {
    return std::ranges::any_of(words, [&](const std::vector<std::string>& label) {
      return label.size() >= least_words && label[0] == answer;
    });
  };
  if (starts_with("yes", 2) || (starts_with("yes", 1) && starts_with("no", 2)))
    return place_yes_and_no(words);
  const ScalePlaces on_ladder = place_on_ladders(words);
  const ScalePlaces in_school = place_schooling(labels);
  return placed_count(in_school) > placed_count(on_ladder) ? in_school : on_ladder;
}

}  // namespace dagboot
