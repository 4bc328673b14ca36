// Each half's graph says what to hold fixed. All rows measure the effect given the commonest such
// choice, and the other half alone measures how far this half's own choice moves it. So no row
// both picks a model and speaks for it, and yet the interval is that of all rows.

#include "questions/total_effect.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <map>
#include <string>
#include <utility>

#include <fmt/format.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/parallel_for_each.h>

#include "effects/link.hpp"
#include "graph/equivalence.hpp"
#include "graph/node_set.hpp"
#include "intervals.hpp"
#include "questions/effect_regressions.hpp"
#include "questions/guesses.hpp"
#include "summary/known_order.hpp"
#include "summary/pairs.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

// Rubin's usual number of imputations.
constexpr std::size_t completions_of_uncertain_data = 5;
// Long tables have few different graphs, and each fit takes long. So the halves that are asked have
// at most this many rows in all, but are enough to show a share of a tenth.
constexpr std::size_t most_rows_in_asked_halves = 2'000'000;
constexpr std::size_t fewest_asked_halves = 40;

// A randomised or inborn cause has no back door. A half that misses one of its weak edges must not
// have an effect of it held fixed.
void hold_only_fixed_columns(const RunSettings& settings, Adjustment& adjustment) {
  std::erase_if(adjustment.for_total, [&](Node node) {
    return settings.variables[node].lag == 0 &&
           std::ranges::count(settings.knowledge.fixed, settings.variables[node].name) == 0;
  });
  if (adjustment.on_the_way.empty()) adjustment.for_direct = adjustment.for_total;
}

std::vector<GraphsGuess> ways_of_the_halves(const BootstrapResult& result,
                                            const EffectQuestion& question) {
  const RunSettings& settings = result.settings;
  const std::vector<ReplicateGraph>& graphs = result.learners.front().replicates;
  const std::size_t halves =
      std::min(graphs.size(),
               std::max(fewest_asked_halves, 2 * most_rows_in_asked_halves / question.rows.size()));
  const RunConstraints constraints(settings);
  const std::size_t size = settings.variables.size();
  std::vector<std::vector<Adjustment>> by_half(halves);
  tbb::parallel_for(std::size_t{0}, halves, [&](std::size_t half) {
    by_half[half] = adjustments_in(
        settings.variables,
        cpdag(Dag(size, graphs[half].arcs), constraints.of(0), graphs[half].curved_arcs),
        question.ends);
  });
  const bool is_fixed =
      std::ranges::count(settings.knowledge.fixed, result.name(question.ends.from)) > 0;
  std::vector<GraphsGuess> guesses;
  for (std::size_t half = 0; half < halves; ++half) {
    for (Adjustment& adjustment : by_half[half]) {
      if (is_fixed) hold_only_fixed_columns(settings, adjustment);
      guesses.push_back(
          {std::move(adjustment), half, 1 / static_cast<double>(by_half[half].size())});
    }
  }
  return guesses;
}

Guesses pointers_to(const std::vector<GraphsGuess>& guesses) {
  Guesses pointers(guesses.size());
  std::ranges::transform(guesses, pointers.begin(),
                         [](const GraphsGuess& guess) { return &guess; });
  return pointers;
}

Numbers only_slope(std::size_t slope, std::size_t slopes) {
  Numbers weights(slopes);
  weights[slope] = 1;
  return weights;
}

// The guesses of the halves that share one completion of the data.
class CompletionGuesser {
 public:
  CompletionGuesser(const Replicator& run, const EffectQuestion& question,
                    const EffectRegressions& regressions, std::vector<GraphsGuess*> guesses)
      : question_(question),
        regressions_(regressions),
        resampler_(make_row_resampler(run.table(), run.clusters(), run.settings())),
        guesses_(std::move(guesses)) {}

  void guess(std::vector<Node> Adjustment::*held, const std::vector<Node>& commonest,
             GuessedPart part, const StopCheck& should_stop) {
    on_all_rows_.try_emplace(commonest);
    for (const GraphsGuess* guess : guesses_) on_all_rows_.try_emplace(guess->adjustment.*held);
    tbb::parallel_for_each(on_all_rows_.begin(), on_all_rows_.end(), [&](auto& entry) {
      throw_if_stopped(should_stop);
      if (entry.second.slopes.empty()) entry.second = regressions_.fit(entry.first, question_.rows);
    });
    const std::size_t changes = std::max<std::size_t>(question_.levels.size(), 2) - 1;
    tbb::parallel_for_each(guesses_.begin(), guesses_.end(), [&](GraphsGuess* guess) {
      throw_if_stopped(should_stop);
      guess->*part = guess->adjustment.is_reversed
                         ? std::vector<Guess>(changes)
                         : guesses_given(guess->adjustment.*held, commonest, guess->half);
    });
  }

 private:
  std::vector<Guess> guesses_given(const std::vector<Node>& held,
                                   const std::vector<Node>& commonest, std::size_t half) const {
    const AdjustedFit& whole = on_all_rows_.at(held);
    Numbers centres = whole.slopes;
    if (centres.empty()) return {};
    if (const Numbers& usual = on_all_rows_.at(commonest).slopes;
        held != commonest && !usual.empty()) {
      std::vector<Row> rows;
      std::ranges::set_intersection(resampler_->draw(half ^ 1U, {}).rows, question_.rows,
                                    std::back_inserter(rows));
      const Numbers own = regressions_.fit(held, rows).slopes;
      const Numbers beside = regressions_.fit(commonest, rows).slopes;
      // A half may lack a rare level, and then all rows must do.
      for (std::size_t slope = 0; slope < std::min(own.size(), beside.size()); ++slope)
        centres[slope] = usual[slope] + own[slope] - beside[slope];
    }
    const double widening = student_multiplier(whole.degrees) / two_sided_deviate(0.05);
    std::vector<Guess> guesses;
    for (std::size_t slope = 0; slope < centres.size(); ++slope)
      guesses.push_back(
          {centres[slope], widening * whole.standard_error(only_slope(slope, centres.size()))});
    return guesses;
  }

  const EffectQuestion& question_;
  const EffectRegressions& regressions_;
  std::shared_ptr<const Resampler> resampler_;
  std::vector<GraphsGuess*> guesses_;
  std::map<std::vector<Node>, AdjustedFit> on_all_rows_;
};

// Also sets the parts of the effect that need the data itself.
void make_guesses(const Replicator& run, const EffectQuestion& question,
                  const StopCheck& should_stop, std::vector<GraphsGuess>& guesses,
                  TotalEffect& effect) {
  std::vector<Node> held;
  for (const GraphsGuess& guess : guesses)
    held = union_of(held, union_of(guess.adjustment.for_total, guess.adjustment.for_direct));
  const std::vector<Node> for_total = commonest_list(pointers_to(guesses), &Adjustment::for_total);
  const std::vector<Node> for_direct =
      commonest_list(pointers_to(guesses), &Adjustment::for_direct);
  const bool is_uncertain = run.table().has_gaps() || run.settings().hidden_factors > 0;
  const std::size_t completions = is_uncertain ? completions_of_uncertain_data : 1;
  for (std::size_t completion = 0; completion < completions; ++completion) {
    std::vector<GraphsGuess*> own;
    for (GraphsGuess& guess : guesses) {
      if (guess.half / 2 % completions == completion) own.push_back(&guess);
    }
    if (own.empty()) break;
    const EffectRegressions regressions(run, question, held, completion, should_stop);
    CompletionGuesser guesser(run, question, regressions, std::move(own));
    guesser.guess(&Adjustment::for_total, for_total, &GraphsGuess::total, should_stop);
    if (!effect.through.empty())
      guesser.guess(&Adjustment::for_direct, for_direct, &GraphsGuess::direct, should_stop);
    if (completion > 0) continue;
    if (const AdjustedFit plain = regressions.fit_plainly(); !plain.slopes.empty())
      effect.unadjusted = change_in(plain, only_slope(0, plain.slopes.size()));
    regressions.trace_curve(for_total, effect);
  }
}

bool has_hidden_cause(const LearnerResult& learner, Arc ends) {
  return std::ranges::any_of(*learner.network, [&](const GradedEdge& edge) {
    return pair_of(edge) == pair_of(ends) && edge.cause == Cause::hidden;
  });
}

// Further digits are noise, and could differ between mathematics libraries.
void round_changes(TotalEffect& effect) {
  const auto round = [](TotalEffect::Change& change) {
    for (double* figure : {&change.estimate, &change.lower, &change.upper})
      *figure = std::stod(fmt::format("{:.6g}", *figure)) + 0.0;
  };
  for (TotalEffect::Alternative& alternative : effect.alternatives) {
    alternative.share = rounded_size(alternative.share);
    std::ranges::for_each(alternative.changes, round);
  }
  for (TotalEffect::Point& point : effect.curve) round(point.change);
  for (auto* change : {&effect.unadjusted, &effect.direct}) {
    if (*change) round(**change);
  }
  effect.path_share = rounded_size(effect.path_share);
}

TotalEffect without_answer(const RunSettings& settings, const EffectQuestion& question) {
  const auto [from, to] = question.ends;
  TotalEffect effect{.from = from,
                     .to = to,
                     .rows = question.rows.size(),
                     .is_ruled_out = KnownOrder(settings)(to, from)};
  if (question.outcome_level)
    effect.outcome_level = settings.variables[to].levels[*question.outcome_level];
  for (const Level level : question.levels)
    effect.levels.push_back(settings.variables[from].levels[level]);
  return effect;
}

}  // namespace

TotalEffect estimate_total_effect(const Replicator& run, const BootstrapResult& result,
                                  const EffectQuestion& question, const StopCheck& should_stop) {
  TotalEffect effect = without_answer(result.settings, question);
  std::vector<GraphsGuess> guesses = ways_of_the_halves(result, question);
  for (GraphsGuess& guess : guesses) {
    if (effect.is_ruled_out) guess.adjustment = {.is_reversed = true};
    if (guess.adjustment.has_path)
      effect.path_share += guess.weight / static_cast<double>(guesses.back().half + 1);
  }
  effect.through = commonest_list(pointers_to(guesses), &Adjustment::on_the_way);
  make_guesses(run, question, should_stop, guesses, effect);
  std::erase_if(guesses, [](const GraphsGuess& guess) { return guess.total.empty(); });
  if (guesses.empty()) {
    throw InputError(
        fmt::format("nothing is left of {} once its own causes are held fixed, so the data cannot "
                    "show its effect; leave out the columns that determine it with `drop`",
                    excerpt(result.name(effect.from))));
  }

  const Guesses all = pointers_to(guesses);
  if (effect.is_ruled_out || !has_hidden_cause(result.learners.front(), question.ends))
    effect.alternatives = alternatives_among(all);
  const auto has_direct = [](const GraphsGuess& guess) { return !guess.direct.empty(); };
  if (effect.is_decided() && effect.through.empty()) {
    effect.direct = effect.alternatives.front().changes.front();
  } else if (effect.is_decided() && std::ranges::any_of(guesses, has_direct)) {
    effect.direct = mixed_change(all, &GraphsGuess::direct, 0);
  }
  // The curve is that of the graphs in which the cause comes first.
  if (!effect.is_decided() || effect.alternatives.front().changes.front().estimate == 0) {
    effect.shape = Effect::Shape::straight;
    effect.curve.clear();
  }
  round_changes(effect);
  return effect;
}

}  // namespace dagboot
