#include "wider/widening.hpp"

#include <algorithm>
#include <cmath>

#include "evidence/subjects.hpp"
#include "learning/task_rows.hpp"
#include "scores/rank.hpp"
#include "search/order_search.hpp"
#include "wider/curves.hpp"
#include "wider/curves_score.hpp"
#include "wider/hidden_factors.hpp"

namespace dagboot {
namespace {

// Enough to show a curve that explains a thousandth of a variance.
constexpr std::size_t most_rows_for_curves = 30'000;
// With more, any misfit of the model would pay for a factor.
constexpr std::size_t most_rows_for_factors = 5000;
// With fewer, factor analysis is known to be unstable.
constexpr std::size_t fewest_rows_for_factors = 50;
// More would need about as many columns as a search of orders can bear.
constexpr std::size_t most_chosen_factors = 10;
// A factor fits a triangle as well as its edges do, so only further columns can speak for it.
constexpr std::size_t columns_that_any_factor_fits = 3;
// Several factors of one size may pay only together, so the next is tried while each pays this
// share of its price. Where there is none, the first pays about a fifth.
constexpr double least_paid_share = 0.5;
constexpr std::size_t most_tries_without_a_lead = 3;
// Of a clear lead. Noisy measurements alone give a factor up to this.
constexpr double least_hinting_share = 0.25;

struct ScoredNetwork {
  Dag dag;
  double score = 0;
  bool has_curves = false;
};

ScoredNetwork network_by(const Score& score, const Sample& sample, const LearningTask& task) {
  const Problem problem = problem_on_ranks(sample, score, task);
  ScoredNetwork network{quick_network(problem, score.promising_graph())};
  for (Node node = 0; node < network.dag.size(); ++node) {
    network.score += score.of(node, network.dag.parents(node));
    network.has_curves |= !score.curved_parents(node, network.dag.parents(node)).empty();
  }
  return network;
}

struct Candidate {
  std::size_t factors = 0;
  ScoredNetwork network;
  FittedFactors fitted = {};
};

Candidate candidate_with(std::size_t factors, bool by_curves, const LearningTask& task,
                         const WideningRequest& request) {
  const std::unique_ptr<Sample> sample = request.sample_of(task);
  FittedFactors fitted;
  if (factors > 0) fitted = hold_factors_fixed(*sample, factors, task);
  const std::unique_ptr<Score> score =
      by_curves ? curves_score(*sample, {}, task)
                : std::make_unique<RankScore>(*sample, std::nullopt, task);
  Candidate candidate{factors, network_by(*score, *sample, task), std::move(fitted)};
  candidate.network.score += candidate.fitted.score_offset;
  return candidate;
}

// A factor would mend the misfit of a formula, or stand in for an edge that the user has forbidden.
// So the choice is made without either.
LearningTask without_knowledge(LearningTask task) {
  std::vector<Node> measured;
  for (Node node = 0; node < task.data.column_count(); ++node) {
    if (!is_given_by_its_parents(node, task.data.column_count(), task.constraints))
      measured.push_back(node);
  }
  for (Table* table : {&task.data, &task.with_gaps}) {
    if (table->column_count() > 0) *table = table->select_columns(measured);
  }
  task.constraints = {task.data.variables(), {}, ArcTypes::any};
  return task;
}

// A factor's likelihood counts rows as independent, so each subject gives one.
LearningTask rows_for_factors(const LearningTask& task) {
  if (task.clusters.empty())
    return on_rows(task, spaced_rows(task.data.row_count(), most_rows_for_factors));
  const Subjects subjects(task.clusters);
  std::vector<Row> rows = spaced_rows(subjects.count(), most_rows_for_factors);
  for (Row& row : rows) row = subjects.rows_of(row)[subjects.rows_of(row).size() / 2];
  LearningTask one_each = on_rows(task, rows);
  one_each.clusters.clear();
  return one_each;
}

// A measured column gets the first chance to be a factor. The fit may simply have made one of it.
bool is_a_column(const Candidate& candidate) {
  constexpr double correlation_of_a_copy = 0.98;
  return candidate.factors > 0 && candidate.fitted.closeness.back() >= correlation_of_a_copy;
}

// Or the factors all but determine a quarter of the columns. Those are then readings of one
// quantity, and any of them may be the hub that the others follow. On simulated factors, even the
// closest column seldom reaches 0.9.
bool copies_columns(const Candidate& candidate) {
  constexpr double correlation_of_a_reading = 0.93;
  const Numbers& closeness = candidate.fitted.closeness;
  return candidate.factors > 0 && (is_a_column(candidate) ||
                                   closeness[3 * closeness.size() / 4] >= correlation_of_a_reading);
}

class FactorChoice {
 public:
  FactorChoice(const LearningTask& all_rows, const WideningRequest& request)
      : task_(rows_for_factors(without_knowledge(all_rows))), request_(request) {
    const std::unique_ptr<Sample> sample = request.sample_of(task_);
    for (Node node = 0; node < task_.data.column_count(); ++node) {
      if (task_.data[node].variable().lag > 0) continue;
      ++variables_;
      columns_ += sample->ranks()[node].width;
    }
  }

  void decide(Widening& widening) const {
    if (task_.data.row_count() < fewest_rows_for_factors) return;
    Candidate none = candidate_with(0, false, task_, request_);
    Candidate best = best_beyond(none);
    double least_lead = lead(best, none);
    if (least_lead <= 0) return;
    // A factor also mimics a curve that several children follow, so it must beat curves too.
    if (request_.curves.value_or(true)) {
      none = candidate_with(0, true, task_, request_);
      best = candidate_with(best.factors, true, task_, request_);
      least_lead = std::min(least_lead, lead(best, none));
    }
    if (least_lead > clear_lead() && !copies_columns(best)) {
      widening.factors = best.factors;
      return;
    }
    if (least_lead < least_hinting_share * clear_lead()) return;
    for (const Arc& arc : none.network.dag.arcs()) {
      const bool is_of_the_hub =
          is_a_column(best) && (arc.from == best.fitted.closest || arc.to == best.fitted.closest);
      if (!is_of_the_hub && !best.network.dag.adjacent(arc.from, arc.to))
        widening.explained_by_a_factor.insert(
            std::minmax(task_.data[arc.from].name(), task_.data[arc.to].name()));
    }
  }

 private:
  // By straight lines.
  Candidate best_beyond(const Candidate& none) const {
    const std::size_t most =
        std::min(most_chosen_factors, (variables_ - 1) / columns_that_any_factor_fits);
    Candidate best = none;
    Candidate last = none;
    while (last.factors < std::min(most, best.factors + most_tries_without_a_lead)) {
      Candidate next = candidate_with(last.factors + 1, false, task_, request_);
      const bool is_promising = next.network.score - last.network.score >
                                least_paid_share * (price_of(next) - price_of(last));
      if (lead(next, best) > 0 && (best.factors == 0 || !is_a_column(next))) best = next;
      if (!is_promising || copies_columns(best)) break;
      last = std::move(next);
    }
    return best;
  }

  // A loading costs what BIC asks if it is worth that, and otherwise what AIC asks: it might as
  // well be 0.
  double price_of(const Candidate& candidate) const {
    const auto rows = static_cast<double>(task_.data.row_count());
    double price =
        static_cast<double>(candidate.factors * (columns_ - variables_)) * std::log(rows) / 2;
    for (const Numbers& loadings : candidate.fitted.loadings) {
      for (const double loading : loadings)
        price += std::clamp(rows * loading * loading / 2, 1.0, std::log(rows) / 2);
    }
    return price;
  }

  double lead(const Candidate& wider, const Candidate& other) const {
    return wider.network.score - price_of(wider) - (other.network.score - price_of(other));
  }

  // An edge costs ln v more than a loading, so a factor can lead by this much by copying a hub.
  double clear_lead() const {
    return static_cast<double>(columns_) * std::log(static_cast<double>(task_.data.column_count()));
  }

  LearningTask task_;
  const WideningRequest& request_;
  std::size_t variables_ = 0;
  std::size_t columns_ = 0;
};

// Curves that change no edge are not worth their time in every half.
bool curves_change_edges(const LearningTask& all_rows, const WideningRequest& request,
                         std::size_t factors) {
  const LearningTask task =
      on_rows(all_rows, spaced_rows(all_rows.data.row_count(), most_rows_for_curves));
  const std::unique_ptr<Sample> sample = request.sample_of(task);
  if (factors > 0) hold_factors_fixed(*sample, factors, task);
  const std::unique_ptr<Score> by_curves = curves_score(*sample, {}, task);
  const ScoredNetwork curved = network_by(*by_curves, *sample, task);
  const RankScore by_lines(*sample, {}, task, floor_of_curves);
  // A child of a few values has no curved arcs, but it may still follow a U.
  const auto has_no_trend = [&](Arc arc) {
    const auto gain = [&](const Score& score) {
      return score.of(arc.to, {&arc.from, 1}) - score.of(arc.to, {});
    };
    return gain(*by_curves) > 0 && gain(by_lines) < 0;
  };
  if (!curved.has_curves && std::ranges::none_of(curved.dag.arcs(), has_no_trend)) return false;
  sample->allow(Allowance::for_a_choice);
  const ScoredNetwork straight = network_by(by_lines, *sample, task);
  // Chance pays for a term now and then, but not twice over.
  const double clear_gain = std::pow(ChanceCosts(sample->rows(), curved.dag.size()).deviate(), 2);
  return curved.score > straight.score + clear_gain &&
         curved.dag.skeleton() !=
             network_by(RankScore(*sample, {}, task), *sample, task).dag.skeleton();
}

}  // namespace

std::size_t most_factors_among(std::size_t variables) {
  std::size_t factors = 0;
  while (factors < variables &&
         (variables - factors - 1) * (variables - factors - 1) >= variables + factors + 1)
    ++factors;
  return factors;
}

Widening widen(const LearningTask& all_rows, const WideningRequest& request) {
  Widening widening{.factors = request.factors.value_or(0)};
  if (!request.factors) FactorChoice(all_rows, request).decide(widening);
  widening.needs_curves =
      request.curves ? *request.curves : curves_change_edges(all_rows, request, widening.factors);
  return widening;
}

}  // namespace dagboot
