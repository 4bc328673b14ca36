#include "scores/score_choice.hpp"

#include <utility>

#include "sample/method_table.hpp"

namespace dagboot {
namespace {

// Such as "bic, aic or ebic".
std::string scores_that_take(std::string_view option) {
  std::vector<std::string> names;
  for (const ScoreEntry& score : score_table()) {
    if (score.option == option) names.push_back(score.name);
  }
  if (names.size() == 1) return names.front();
  return fmt::format("{} or {}", fmt::join(names.begin(), names.end() - 1, ", "), names.back());
}

}  // namespace

ScoreChoice::ScoreChoice(Spec spec, Equivalence equivalence)
    : spec_(std::move(spec)), equivalence_(equivalence) {
  std::vector<std::string> names = method_names(score_table());
  names.emplace_back("auto");
  const std::string name = spec_.choice("score", names).value_or(names.front());
  is_auto_ = name == names.back();
  if (!is_auto_) entry_ = &method_named(score_table(), name);
  if (!is_auto_ && !suits_algorithm(*entry_)) {
    spec_.refuse(fmt::format(
        "{} needs a score that is equal for equivalent graphs, and {} is not; use the learner "
        "boss, or the score auto, bde or bic",
        spec_.name(), name));
  }
  const auto takes = [&](std::string_view option) { return !is_auto_ && entry_->option == option; };
  if (const auto iss = spec_.number("iss")) {
    if (!takes("iss")) {
      spec_.refuse(fmt::format("iss belongs to the {0} score; add score={0} or leave it out",
                               scores_that_take("iss")));
    }
    if (*iss < 1e-9 || *iss > 1e9) spec_.refuse("iss is out of range; give 1e-9 to 1e9");
  }
  if (const auto penalty = spec_.number("penalty")) {
    if (!takes("penalty")) {
      spec_.refuse(
          fmt::format("the {} score has no penalty; use {}", name, scores_that_take("penalty")));
    }
    if (*penalty > 1e100) spec_.refuse("penalty is out of range; give 0 to 1e100");
  }
}

bool ScoreChoice::suits_algorithm(const ScoreEntry& score) const {
  return equivalence_ == Equivalence::optional ||
         score.equivalents != ScoreEntry::Equivalents::apart;
}

void ScoreChoice::settle(const std::vector<std::string_view>& preferred, ScoreTuning tuning) {
  tuning_ = tuning;
  for (const std::string_view name : preferred) {
    entry_ = &method_named(score_table(), name);
    if (suits_algorithm(*entry_)) return;
  }
}

void ScoreChoice::check(DataKind kind) const {
  if (!is_auto_) pick_method(score_table(), spec_, "score", kind, {"auto"});
}

std::unique_ptr<Score> ScoreChoice::make(const Sample& sample, const LearningTask& task) const {
  check(sample.kind());
  return entry_->make({sample, task, spec_, tuning_, term_tables_});
}

}  // namespace dagboot
