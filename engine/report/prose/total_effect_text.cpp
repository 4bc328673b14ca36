#include "prose/total_effect_text.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "intervals.hpp"
#include "prose/effect_text.hpp"
#include "side_files/tier_list.hpp"
#include "text/cell_text.hpp"
#include "text/layout.hpp"
#include "text/phrases.hpp"
#include "text/short_names.hpp"

namespace dagboot {
namespace {

class TotalEffectWords {
 public:
  using Change = TotalEffect::Change;

  explicit TotalEffectWords(const BootstrapResult& result)
      : result_(result), effect_(*result.effect), cause_(name(effect_.from)) {
    outcome_ = effect_.outcome_level.empty()
                   ? name(effect_.to)
                   : "the share of " + name_at_level(result.settings.variables, effect_.to,
                                                     effect_.outcome_level, width);
  }

  Passages passages() const {
    if (effect_.is_ruled_out) {
      return {fmt::format("{} cannot change {}, which you have put before it", cause_,
                          name(effect_.to)),
              {{"Unadjusted", unadjusted()}}};
    }
    if (effect_.alternatives.empty()) {
      return {fmt::format("The data cannot say how much {} changes {}", cause_, outcome_),
              {{"Why",
                "Something that was not measured seems to move both, and would be taken for an "
                "effect."},
               {"To settle it",
                fmt::format("Measure that, or set {} by chance, as a trial does.", cause_)}}};
    }
    if (!effect_.is_decided()) return open_directions();
    const TotalEffect::Alternative& answer = effect_.alternatives.front();
    return {headline(answer.changes),
            {{"By level", answer.changes.size() > 1 ? by_level(answer.changes) + '.' : ""},
             {"Curve", curve()},
             {"Direct", direct()},
             {"Held fixed", held(answer)},
             {"Unadjusted", unadjusted()},
             {"Caution", caution()}}};
  }

 private:
  static constexpr std::size_t width = 30;
  static constexpr std::size_t whole_option = 400;

  std::string name(Node node) const { return short_name(result_.settings.variables, node, width); }
  std::string names(std::span<const Node> nodes) const {
    std::vector<std::string> all;
    for (const Node node : nodes) all.push_back(name(node));
    return list_in_words(all);
  }

  // To two digits of the margin.
  static std::string number(double value, const Change& change) {
    const double margin = (change.upper - change.lower) / 2;
    if (value == 0) return "0";
    constexpr int most_decimals = 6;
    const int decimals =
        margin > 0 ? 1 - static_cast<int>(std::floor(std::log10(margin))) : most_decimals + 1;
    if (decimals > most_decimals) return fmt::format("{:+.3g}", value);
    return fmt::format("{:+.{}f}", value, std::max(0, decimals));
  }

  static std::string with_interval(const Change& change, std::string_view label = "") {
    if (change.lower == change.upper) return number(change.estimate, change);
    return fmt::format("{} ({}{} to {})", number(change.estimate, change), label,
                       number(change.lower, change), number(change.upper, change));
  }

  // What the first change is of.
  std::string step() const {
    if (effect_.levels.empty()) return "One more unit of " + cause_;
    return fmt::format(
        "{} in place of {}",
        name_at_level(result_.settings.variables, effect_.from, effect_.levels[1], width),
        shortened(effect_.levels[0], width));
  }

  std::string headline(const std::vector<Change>& changes) const {
    // Among several levels, one interval misses 0 by chance all too often.
    constexpr double level = 0.05;
    const double stretch =
        two_sided_deviate(level / static_cast<double>(changes.size())) / two_sided_deviate(level);
    const auto is_clear = [&](const Change& change) {
      const double inner = change.estimate > 0 ? change.lower : change.upper;
      return std::abs(change.estimate) > stretch * std::abs(change.estimate - inner);
    };
    if (changes.size() > 1) {
      return fmt::format(
          "{} {} {}", cause_,
          std::ranges::any_of(changes, is_clear) ? "changes" : "has no clear effect on", outcome_);
    }
    const Change& change = changes.front();
    if (effect_.shape == Effect::Shape::turning)
      return fmt::format("More {} raises {} in one part of its range, and lowers it in another",
                         cause_, outcome_);
    const char* const verb = change.estimate > 0 ? "raises" : "lowers";
    return fmt::format("{} {} {}: {}", step(), is_clear(change) ? verb : "has no clear effect on",
                       outcome_, with_interval(change, "95% interval "));
  }

  std::string by_level(const std::vector<Change>& changes) const {
    if (changes.size() == 1) return with_interval(changes.front());
    std::vector<std::string> parts;
    for (std::size_t place = 0; place < changes.size(); ++place) {
      parts.push_back(shortened(effect_.levels[place + 1], width) + ' ' +
                      with_interval(changes[place], place == 0 ? "95% interval " : ""));
    }
    return fmt::format("Against {}: {}", shortened(effect_.levels[0], width),
                       fmt::join(parts, "; "));
  }

  std::string curve() const {
    if (effect_.shape == Effect::Shape::straight) return "";
    std::vector<std::string> points;
    double median = 0;
    for (const auto& [at, change] : effect_.curve) {
      if (change.lower == change.upper) {
        median = at;
      } else {
        points.push_back(fmt::format("{} at {:.4g}", number(change.estimate, change), at));
      }
    }
    return fmt::format(
        "The effect is curved, and {} for a unit is only its average. Against the median {} of "
        "{:.4g}, {} changes by {}.",
        with_interval(effect_.alternatives.front().changes.front()), cause_, median, outcome_,
        list_in_words(points));
  }

  std::string direct() const {
    // The graph of a weak effect has no path, and says nothing of its way.
    if (effect_.path_share < 0.5) {
      return fmt::format(
          "Most of the halves' graphs have no path from {} to {}. A graph omits weak links, so the "
          "interval is the better guide.",
          cause_, name(effect_.to));
    }
    if (effect_.through.empty())
      return "In the commonest graph the effect is direct, and passes through no other variable.";
    if (!effect_.direct)
      return fmt::format("In the commonest graph it passes through {}.", names(effect_.through));
    return fmt::format(
        "{} {} is direct. In the commonest graph the rest passes through {}.",
        effect_.levels.size() > 2 ? "For " + shortened(effect_.levels[1], width) + ',' : "Of that,",
        with_interval(*effect_.direct), names(effect_.through));
  }

  std::string held(const TotalEffect::Alternative& answer) const {
    std::vector<std::string> all;
    for (const Node node : answer.adjusted_for) all.push_back(name(node));
    if (result_.settings.hidden_factors > 0)
      all.push_back(counted(result_.settings.hidden_factors, "hidden factor"));
    return fmt::format(
        "The commonest of the halves' graphs holds {} fixed. The interval covers the other graphs "
        "too.",
        all.empty() ? "nothing" : list_in_words(all));
  }

  std::string unadjusted() const {
    if (!effect_.unadjusted) return "";
    const bool is_the_same =
        effect_.is_decided() &&
        effect_.alternatives.front().changes.front().estimate == effect_.unadjusted->estimate;
    if (is_the_same) return "";
    return fmt::format(
        "With nothing held fixed, the {} give {}{}.", counted(effect_.rows, "row"),
        with_interval(*effect_.unadjusted),
        effect_.levels.size() > 2 ? " for " + shortened(effect_.levels[1], width) : "");
  }

  std::string caution() const {
    std::string text;
    const auto is_on_the_way = [&](Node node) {
      return node == effect_.from || node == effect_.to ||
             std::ranges::count(effect_.through, node) > 0;
    };
    for (const GradedEdge& edge : *result_.learners.front().network) {
      if (!text.empty() || edge.rival.empty() || !is_on_the_way(edge.from) ||
          !is_on_the_way(edge.to))
        continue;
      text = fmt::format("The edge between {} and {} {}. ", name(edge.from), name(edge.to),
                         edge.rival);
    }
    return text + fmt::format(
                      "A cause of both that is not in the table would change this answer, unless "
                      "{} was set by chance.",
                      cause_);
  }

  std::string condition(const TotalEffect::Alternative& alternative) const {
    std::vector<std::string> parts;
    if (!alternative.after.empty()) parts.push_back("before " + names(alternative.after));
    if (!alternative.before.empty()) parts.push_back("after " + names(alternative.before));
    return fmt::format("If {} comes {}", cause_, fmt::join(parts, " and "));
  }

  std::string tiers_of(const TotalEffect::Alternative& alternative) const {
    std::vector<std::vector<std::string>> tiers;
    for (const std::vector<Node>& nodes : {alternative.before, {effect_.from}, alternative.after}) {
      if (!nodes.empty()) tiers.emplace_back();
      for (const Node node : nodes) tiers.back().push_back(result_.name(node));
    }
    return "`tiers` " + excerpt(tier_list_text(tiers), whole_option);
  }

  Passages open_directions() const {
    Passages all{fmt::format("The data cannot decide how much {} changes {}", cause_, outcome_),
                 {}};
    for (const TotalEffect::Alternative& alternative : effect_.alternatives) {
      const Change& first = alternative.changes.front();
      const bool has_none = first.lower == 0 && first.upper == 0;
      const std::string size =
          alternative.changes.size() > 1
              ? "it changes by level. " + by_level(alternative.changes)
              : fmt::format("the effect {} is {}",
                            effect_.levels.empty() ? "of one more unit" : "of " + step(),
                            with_interval(first, "95% interval "));
      all.rest.push_back(
          {all.rest.empty() ? "Either" : "Or",
           fmt::format("{}, as in {:.0f}% of the graphs, {}.", condition(alternative),
                       100 * alternative.share, has_none ? "it has no effect" : size)});
    }
    std::vector<std::string> orders;
    for (const TotalEffect::Alternative& alternative : effect_.alternatives)
      orders.push_back(tiers_of(alternative));
    all.rest.push_back(
        {"To settle it",
         fmt::format("Say which is so, with {}. If nothing in the table causes {}, say `fixed` {}.",
                     fmt::join(orders, " or "), cause_,
                     excerpt(result_.name(effect_.from), whole_option))});
    return all;
  }

  const BootstrapResult& result_;
  const TotalEffect& effect_;
  std::string cause_;
  std::string outcome_;
};

}  // namespace

Passages total_effect_passages(const BootstrapResult& result) {
  return TotalEffectWords(result).passages();
}

}  // namespace dagboot
