#include "summary/advice.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "checking/checks.hpp"
#include "text/cell_text.hpp"
#include "text/word_lists.hpp"

namespace dagboot {

// "Age at first birth" and "birth weight" have causes, so every word must be one of these.
bool names_a_fixed_trait(const std::string& name) {
  constexpr std::string_view traits =
      " sex gender male female age old race ethnicity ethnic yob dob birthyear birthdate born ";
  constexpr std::string_view others =
      " what is your how are were you when of at in the respondent patient participant subject "
      "child biological assigned baseline years yrs group band cat category birth year date "
      "cohort ";
  const std::vector<std::string> words = split_words(name);
  const auto count_in = [&](std::string_view list) { return count_listed_words(words, list); };
  const bool is_birth_date = count_in(" birth ") > 0 && count_in(" year date cohort ") > 0;
  const bool is_age_at_birth = count_in(" birth ") > 0 && count_in(" age ") > 0;
  return (count_in(traits) > 0 || is_birth_date) && !is_age_at_birth &&
         count_in(traits) + count_in(others) == std::ssize(words);
}

namespace {

// All of them, or the arrows would only move on to the next.
std::vector<std::string> traits_to_fix(const RunSettings& settings) {
  const Knowledge& knowledge = settings.knowledge;
  std::vector<std::string> names;
  for (const Variable& variable : settings.variables) {
    const auto has_it = [&](const auto& list) {
      return std::ranges::count(list, variable.name) > 0;
    };
    if (names_a_fixed_trait(variable.name) && !has_it(knowledge.fixed) &&
        std::ranges::none_of(knowledge.tiers, has_it) &&
        std::ranges::count(knowledge.required, variable.name, &NamedArc::to) == 0) {
      names.push_back(variable.name);
    }
  }
  return names;
}

// Null if there is none.
const GradedEdge* arrow_into(const std::vector<std::string>& traits, const LearnerResult& learner,
                             const RunSettings& settings) {
  if (!learner.network) return nullptr;
  for (const GradedEdge& edge : *learner.network) {
    if (edge.directed && edge.verdict != Verdict::doubtful &&
        settings.variables[edge.from].lag == 0 &&
        std::ranges::count(traits, settings.variables[edge.to].name) > 0) {
      return &edge;
    }
  }
  return nullptr;
}

}  // namespace

std::string fixed_traits_warning(const LearnerResult& learner, const RunSettings& settings) {
  if (!learner.network) return "";
  const std::vector<std::string> traits = traits_to_fix(settings);
  const GradedEdge* edge = arrow_into(traits, learner, settings);
  if (edge == nullptr) return "";
  return fmt::format(
      "An arrow points from {} into {}. If nothing in the table causes {}, say so with `fixed` {}.",
      excerpt(settings.variables[edge->from].name), excerpt(settings.variables[edge->to].name),
      traits.size() == 1 ? "that" : excerpt_list(traits), excerpt(join_texts(traits, ","), 400));
}

std::vector<Advice> advice_in(const BootstrapResult& result) {
  const RunSettings& settings = result.settings;
  std::vector<Advice> advice = joint_advice(settings.checks, settings.ignore_check);
  const std::vector<std::string> traits = traits_to_fix(settings);
  if (std::ranges::any_of(result.learners, [&](const LearnerResult& learner) {
        return arrow_into(traits, learner, settings) != nullptr;
      })) {
    advice.push_back({"fixed", join_texts(traits, ",")});
  }
  return advice;
}

}  // namespace dagboot
