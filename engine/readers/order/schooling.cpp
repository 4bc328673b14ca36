#include "order/schooling.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <string_view>

#include "text/cell_text.hpp"

namespace dagboot {
namespace {

struct SchoolStage {
  double place;
  /// With commas between them.
  std::string_view phrases;
};

/// A phrase comes before those that it contains, or that only qualify it, as "graduate" does in
/// "high school graduate".
constexpr std::array<SchoolStage, 14> school_stages = {{
    {0,
     "no formal,no school,no schooling,no education,no qualification,no qualifications,"
     "never attended,illiterate"},
    {3.3, "post secondary,postsecondary"},
    {2, "middle school,junior high,lower secondary"},
    {3, "high school,highschool,hs,secondary,ged"},
    {1, "primary,elementary,grade school"},
    {3.6, "some college,some university"},
    {4, "associate,associates,assoc,2 year,two year"},
    {3.4, "vocational,trade,technical,apprenticeship"},
    {5, "bachelor,bachelors,undergraduate,4 year,four year,college graduate,university graduate"},
    {6,
     "master,masters,postgraduate,post graduate,postgrad,post grad,graduate,grad school,"
     "advanced degree"},
    {7, "doctorate,doctoral,phd,ph d"},
    {6.5, "professional,prof school"},
    {5, "college,university,tertiary,higher education"},
    {0, "none"},
}};

/// The label has a space before and after each word.
bool has_school_phrase(const std::string& label, std::string_view phrases) {
  while (!phrases.empty()) {
    const std::string_view phrase = phrases.substr(0, phrases.find(','));
    if (label.find(' ' + std::string(phrase) + ' ') != std::string::npos) return true;
    phrases.remove_prefix(std::min(phrase.size() + 1, phrases.size()));
  }
  return false;
}

/// In stages, and too little to pass the next one.
double school_shift(const std::string& label) {
  if (has_school_phrase(label, "less than,below,under,lt,no high,no hs,no secondary")) return -0.09;
  if (has_school_phrase(label, "some,incomplete,not,didnt,no,without,dropout")) return -0.06;
  return has_school_phrase(label, "more than,beyond,above") ? 0.06 : 0;
}

std::string spaced_words(std::string label) {
  std::erase(label, '\'');
  for (std::size_t at = label.find("’"); at != label.npos; at = label.find("’"))
    label.erase(at, std::string_view("’").size());
  const bool is_below = label.starts_with('<');
  return (is_below ? " below " : " ") + join_texts(split_words(fold_case(label)), " ") + ' ';
}

std::optional<double> school_place(const std::string& label) {
  for (const SchoolStage& stage : school_stages) {
    if (has_school_phrase(label, stage.phrases)) return stage.place + school_shift(label);
  }
  return std::nullopt;
}

}  // namespace

ScalePlaces place_schooling(const std::vector<std::string>& labels) {
  ScalePlaces places;
  std::set<double> taken;
  for (const std::string& label : labels) {
    const std::optional<double> place = school_place(spaced_words(label));
    if (place && !taken.insert(*place).second) return ScalePlaces(labels.size());
    places.push_back(place);
  }
  // "Professional", "technical" and "associate" are kinds of work too.
  const bool shows_school = std::ranges::any_of(labels, [](const std::string& label) {
    return has_school_phrase(spaced_words(label),
                             "school,highschool,hs,primary,secondary,college,university,bachelor,"
                             "bachelors,masters,degree,graduate,undergraduate,phd,doctorate");
  });
  return shows_school ? places : ScalePlaces(labels.size());
}

}  // namespace dagboot
