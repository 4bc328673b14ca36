#include "prose/effect_text.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include <fmt/format.h>

#include "effects/course.hpp"
#include "effects/effect_sizes.hpp"
#include "text/layout.hpp"
#include "text/short_names.hpp"

namespace dagboot {

namespace {

// Puts an edge's effect into words.
class EffectWords {
 public:
  EffectWords(const std::vector<Variable>& variables, const GradedEdge& edge,
              std::size_t name_width)
      : variables_(variables),
        effect_(edge.effect),
        name_width_(name_width),
        tail_(edge.from),
        head_(edge.to),
        courses_(courses_of(effect_.curves)) {
    if (variables[head_].name == effect_.along) std::swap(tail_, head_);
  }

  std::string words() const {
    const std::string where = effect_.is_within_subjects ? " within subjects" : "";
    if (effect_.depends_on.empty())
      return (courses_.empty() ? by_sign() : by_course(courses_.front())) + bend() + where;
    const std::optional<std::string> of_two = courses_.size() == 2 ? by_two_groups() : std::nullopt;
    return of_two.value_or(fmt::format("{}, depending on {}", by_sign(), moderator())) + where;
  }

 private:
  std::string name(Node node) const { return short_name(variables_, node, name_width_); }

  std::string counted_end(Node node) const { return counted_name(variables_, node, name_width_); }

  std::string trend(bool rises) const {
    return fmt::format("{}{}, {} {}", variables_[tail_].levels.size() == 2 ? "" : "more ",
                       counted_end(tail_), rises ? "more" : "less", counted_end(head_));
  }

  std::string by_sign() const {
    if (effect_.sign == Effect::Sign::mixed)
      return fmt::format("{} varies with {}", name(head_), name(tail_));
    // Tables of counts also find links that rise and then fall.
    if (effect_.lower < 0 && effect_.upper > 0)
      return fmt::format("{} has no clear trend with {}", name(head_), name(tail_));
    return trend(effect_.sign == Effect::Sign::positive);
  }

  // The bins of two levels come in the order of the file, not in that of a sign.
  bool rises(Course course) const {
    const Variable& tail = variables_[tail_];
    const bool is_turned =
        tail.order.empty() && tail.levels.size() == 2 && order_for_effects(tail).back() == 0;
    return (course == Course::rising) != is_turned;
  }

  bool has_ordered_tail() const {
    return variables_[tail_].levels.size() <= 2 || !variables_[tail_].order.empty();
  }

  std::string by_course(Course course) const {
    if (course == Course::wave)
      return fmt::format("{} rises and falls with {}", counted_end(head_), name(tail_));
    if (!turns(course)) return effect_.depends_on.empty() ? by_sign() : trend(rises(course));
    return fmt::format("{} is {} at middling {}", counted_end(head_),
                       course == Course::peak ? "highest" : "lowest", name(tail_));
  }

  std::string bend() const { return effect_.shape == Effect::Shape::bent ? ", along a curve" : ""; }

  Node moderator_node() const {
    return std::ranges::find(variables_, effect_.depends_on.front(), &Variable::name) -
           variables_.begin();
  }
  std::string moderator() const { return name(moderator_node()); }

  std::string among(std::size_t group) const {
    const std::string& label = effect_.curves[group].among;
    if (std::ranges::count(variables_[moderator_node()].levels, label) == 0)
      return fmt::format("at {} {}", label, moderator());
    return "among " + name_at_level(variables_, moderator_node(), label, name_width_);
  }

  std::optional<std::string> by_two_groups() const {
    const std::size_t major =
        height_range(effect_.curves[0]) >= height_range(effect_.curves[1]) ? 0 : 1;
    const Course first = courses_[major];
    const Course second = courses_[1 - major];
    if (!has_ordered_tail() || first == Course::flat) return std::nullopt;
    if (second == Course::flat) return fmt::format("{}, only {}", by_course(first), among(major));
    if (turns(first) || turns(second)) return std::nullopt;
    if (first == second) return fmt::format("{}, more so {}", by_course(first), among(major));
    return fmt::format("{} {}, but {} {}", by_course(first), among(major),
                       rises(second) ? "more" : "less", among(1 - major));
  }

  const std::vector<Variable>& variables_;
  const Effect& effect_;
  std::size_t name_width_;
  Node tail_;
  Node head_;
  std::vector<Course> courses_;
};

}  // namespace

// A level such as ">3" brings its own sign.
std::string name_at_level(const std::vector<Variable>& variables, Node node,
                          const std::string& level, std::size_t width) {
  const bool compares =
      level.find_first_of("<>=") == 0 || level.starts_with("≤") || level.starts_with("≥");
  return short_name(variables, node, width) + (compares ? ' ' : '=') + shortened(level, width);
}

std::string counted_name(const std::vector<Variable>& variables, Node node, std::size_t width) {
  const Variable& variable = variables[node];
  if (variable.levels.size() != 2) return short_name(variables, node, width);
  return name_at_level(variables, node, variable.levels[order_for_effects(variable).back()], width);
}

std::string effect_words(const std::vector<Variable>& variables, const GradedEdge& edge,
                         std::size_t name_width) {
  return EffectWords(variables, edge, name_width).words();
}

std::string effect_size_text(const Effect& effect) {
  return effect.sign == Effect::Sign::mixed ? fmt::format("~{:.2f}", effect.size)
                                            : fmt::format("{:+.2f}", effect.size);
}

std::vector<GradedEdge> largest_effects(const LearnerResult& learner, std::size_t most) {
  std::vector<GradedEdge> edges = learner.network.value_or(std::vector<GradedEdge>());
  std::erase_if(edges, [](const GradedEdge& edge) {
    return edge.verdict == Verdict::doubtful || !edge.doubts.empty();
  });
  std::ranges::stable_sort(edges, {}, [](const GradedEdge& edge) {
    return std::pair(edge.verdict, -std::abs(edge.effect.size));
  });
  edges.resize(std::min(most, edges.size()));
  return edges;
}

}  // namespace dagboot
