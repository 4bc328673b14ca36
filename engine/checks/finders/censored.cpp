#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/format.h>

#include "finders/finder.hpp"
#include "preparation/survival.hpp"
#include "text/cell_text.hpp"
#include "text/word_lists.hpp"

// A time that ends with an event or with the study tells both how ill someone was and how long they
// were watched. The numbers alone cannot show that, so the names must.

namespace dagboot {
namespace {

constexpr std::string_view follow_up_words =
    " survival surv survtime futime followup follow fu os pfs dfs rfs efs dss tte tenure lifetime ";
constexpr std::string_view time_words =
    " time times t day days week weeks month months year years yrs hours duration ";
constexpr std::string_view event_words =
    " event status fustat died dead death deceased mortality censored censor censoring cens cnsr "
    "failed failure fail alive churn churned relapse relapsed recurrence recur progression ";
constexpr std::string_view linking_words =
    " to of in until till since up last overall free obs observed observation at risk is has vital "
    "flag ind indicator ";

// The rows that reach the end of a study share its longest time, and have had no event.
constexpr double least_share_at_the_end = 0.1;
constexpr double fewest_rows_at_the_end = 20;
constexpr double least_share_without_event = 0.97;
constexpr double least_share_of_earlier_events = 0.5;

class NameWords {
 public:
  explicit NameWords(const std::string& name) : words_(split_words(name)) {}

  bool has(std::string_view list) const { return count_in(list) > 0; }
  /// "months" and "days to death" are such times, but "years of school" is not.
  bool is_only_of_time_and_event() const {
    return count_in(follow_up_words) + count_in(time_words) + count_in(event_words) +
               count_in(linking_words) ==
           std::ssize(words_);
  }
  std::ptrdiff_t shared_with(const NameWords& other) const {
    return std::ranges::count_if(words_, [&](const std::string& word) {
      return std::ranges::count(other.words_, word) > 0;
    });
  }

 private:
  std::ptrdiff_t count_in(std::string_view list) const { return count_listed_words(words_, list); }

  std::vector<std::string> words_;
};

bool may_be_follow_up(const CheckedColumn& column, const NameWords& name) {
  // A calendar year is no duration.
  constexpr double first_calendar_year = 1800;
  const std::span<const double> values = column.column.values();
  if (!column.is_scale() || column.distinct() < 3 ||
      std::ranges::any_of(values, [](double value) { return value < 0; }) ||
      (!values.empty() &&
       std::ranges::none_of(values, [](double value) { return value < first_calendar_year; }))) {
    return false;
  }
  return name.has(follow_up_words) || (name.has(time_words) && name.is_only_of_time_and_event());
}

bool ends_with_the_study(const CheckedColumn& time, const CheckedColumn& event) {
  if (event.distinct() != 2) return false;
  std::array<double, 2> last{};
  std::array<double, 2> earlier{};
  for (std::size_t row = 0; row < time.codes.size(); ++row) {
    if (time.codes[row] == CheckedColumn::gap || event.codes[row] == CheckedColumn::gap) continue;
    ++(time.codes[row] + 1 == time.distinct() ? last : earlier)[event.codes[row]];
  }
  const std::size_t none = last[0] > last[1] ? 0 : 1;
  return last[none] >= std::max(fewest_rows_at_the_end, least_share_at_the_end * time.filled) &&
         last[none] >= least_share_without_event * (last[0] + last[1]) &&
         earlier[1 - none] >= least_share_of_earlier_events * (earlier[0] + earlier[1]);
}

// 0 unless it may be that time's event. A third level is another way to leave the study.
std::ptrdiff_t fitness_as_event(const CheckedColumn& event, const CheckedColumn& time,
                                const NameWords& time_name) {
  if (!event.column.is_categorical() || event.distinct() < 2 || event.distinct() > 3) return 0;
  const NameWords name(event.name());
  const bool is_named = name.is_only_of_time_and_event() && !name.has(time_words) &&
                        (name.has(event_words) || name.has(follow_up_words));
  if (!is_named && !ends_with_the_study(time, event)) return 0;
  return 1 + (is_named ? 1 : 0) + name.shared_with(time_name);
}

Finding finding_of_pair(const CheckedColumn& time, const CheckedColumn& event, bool may_advise) {
  const std::string both = time.name() + ',' + event.name();
  const bool is_clear = event_level(event.name(), event.column.variable().levels).has_value();
  Finding finding{
      {time.name(), event.name()},
      fmt::format("{} seems to be a time that ends either with {} or with the observation, so "
                  "whatever goes with a shorter observation seems linked to both. Read them as one "
                  "risk with `survival` {}{}.",
                  excerpt(time.name()), excerpt(event.name()),
                  excerpt(is_clear ? both : both + "=LEVEL", 200),
                  is_clear ? "" : ", with the level that is the event")};
  if (is_clear && may_advise) finding.advice = {{"survival", both}};
  return finding;
}

}  // namespace

std::vector<Finding> find_censored_times(const CheckInput& input) {
  std::vector<Finding> findings;
  for (const CheckedColumn* time : input.excerpt.in_file_order) {
    const NameWords name(time->name());
    if (!may_be_follow_up(*time, name)) continue;
    const auto fitness = [&](const CheckedColumn* event) {
      return event == time ? 0 : fitness_as_event(*event, *time, name);
    };
    const CheckedColumn* event = std::ranges::max(input.excerpt.in_file_order, {}, fitness);
    if (fitness(event) > 0)
      findings.push_back(
          finding_of_pair(*time, *event, findings.empty() && input.whole.risk.empty()));
  }
  return findings;
}

}  // namespace dagboot
