#include "summary/summary.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include <oneapi/tbb/parallel_for.h>

#include "effects/fitted_graph.hpp"
#include "graph/equivalence.hpp"
#include "summary/accuracy.hpp"
#include "summary/comparison.hpp"
#include "summary/directed_variability.hpp"
#include "summary/edge_set.hpp"
#include "summary/formula_arcs.hpp"
#include "summary/measures.hpp"
#include "summary/pairs.hpp"
#include "summary/run_constraints.hpp"
#include "summary/strengths.hpp"
#include "summary/verdicts.hpp"
#include "summary/warnings.hpp"
#include "system/threads.hpp"

namespace dagboot {
namespace {

using Cpdags = std::vector<std::vector<Edge>>;

std::vector<HiddenFactor> hidden_factors_of(const FittedGraph& fit) {
  std::vector<HiddenFactor> factors;
  for (const Numbers& loadings : fit.loadings) {
    HiddenFactor& factor =
        factors.emplace_back(HiddenFactor{"hidden factor " + std::to_string(factors.size() + 1)});
    for (Node node = 0; node < loadings.size(); ++node) {
      if (loadings[node] != 0) factor.loadings.push_back({node, loadings[node]});
    }
    std::ranges::stable_sort(factor.loadings, {}, [](const HiddenFactor::Loading& own) {
      return -std::abs(own.loading);
    });
  }
  return factors;
}

// An edge to a part of the outcome's formula counts too, since no other may point to the outcome.
std::optional<Outcome> outcome_with_strengths(const LearnerResult& learner,
                                              const RunSettings& settings) {
  std::optional<Outcome> outcome = learner.fit->outcome;
  if (!outcome) return outcome;
  const auto stands_for_it = [&](Node node) {
    return node == outcome->variable ||
           std::ranges::any_of(settings.knowledge.computed, [&](const NamedArc& arc) {
             return arc.from == settings.variables[node].name && arc.to == settings.outcome;
           });
  };
  for (Outcome::Link& link : outcome->links) {
    const auto strongest = std::ranges::find_if(learner.edges, [&](const EdgeStrength& edge) {
      return (edge.from == link.variable && stands_for_it(edge.to)) ||
             (edge.to == link.variable && stands_for_it(edge.from));
    });
    if (strongest != learner.edges.end()) link.strength = strongest->strength;
  }
  return outcome;
}

class LearnerSummariser {
 public:
  LearnerSummariser(const BootstrapResult& run, const Constraints& constraints,
                    const StopCheck& should_stop)
      : settings_(run.settings),
        columns_(run.columns),
        constraints_(constraints),
        should_stop_(should_stop) {}

  // Fills in all that follows from the learner's graphs.
  LearnerSeries summarise(std::size_t position, const FinishedJobs& jobs,
                          LearnerResult& learner) const {
    const Cpdags classes = equivalence_classes(learner.replicates);
    learner.edges = FormulaArcs(settings_).others_among(edge_strengths(classes));
    Consensus agreed = consensus(learner.edges, settings_, constraints_);
    learner.consensus = std::move(agreed.edges);
    learner.left_unoriented = std::move(agreed.left_unoriented);
    measure_skeletons(learner);
    learner.directed_variability =
        measure_directions(classes, independent_stride(settings_), columns_.size());

    std::vector<ReplicateGraph> shuffled;
    for (std::size_t copy = 0; copy < settings_.chance; ++copy) {
      shuffled.push_back(jobs.at({Job::Kind::shuffled_copy, copy})[position]);
    }
    if (const auto whole = jobs.find({Job::Kind::network, 0});
        whole != jobs.end() && settings_.has_network()) {
      const ReplicateGraph& graph = whole->second[position];
      learner.fit = graph.fit;
      learner.fitted = learner.fit->network;
      learner.network =
          grade_network(class_of(graph), learner, shuffled, settings_, settings_.traits[position]);
      learner.hidden_factors = hidden_factors_of(*learner.fit);
      learner.outcome = outcome_with_strengths(learner, settings_);
    }

    const std::vector<Accuracy> accuracies = measure_accuracy(classes, learner);
    LearnerSeries series;
    for (const MeanFigure& figure : mean_figures()) {
      series.push_back(figure.series({settings_, learner, shuffled, accuracies}));
      figure.of_learner.set(learner, estimate_of(series.back()));
    }
    // The same number but for rounding, and defined for two replicates, unlike the jackknife.
    if (const auto mean_distance = learner.variability.mean_distance) {
      learner.distance = learner.distance.value_or(Estimate{});
      learner.distance->mean = *mean_distance;
    }
    learner.warnings = warnings_about(learner, settings_);
    return series;
  }

 private:
  std::vector<Edge> class_of(const ReplicateGraph& graph) const {
    return cpdag(Dag(settings_.variables.size(), graph.arcs), constraints_, graph.curved_arcs);
  }

  Cpdags equivalence_classes(const std::vector<ReplicateGraph>& graphs) const {
    Cpdags classes(graphs.size());
    tbb::parallel_for(std::size_t{0}, graphs.size(), [&](std::size_t index) {
      throw_if_stopped(should_stop_);
      classes[index] = class_of(graphs[index]);
    });
    return classes;
  }

  void measure_skeletons(LearnerResult& learner) const {
    learner.indicators = indicators_of(learner.replicates, columns_, independent_stride(settings_));
    const auto name = [&](std::size_t column) {
      return pair_name(settings_.variables, columns_.pair(column));
    };
    learner.variability = measure_variability(
        learner.indicators, {settings_.draws, settings_.seed, name, should_stop_});
  }

  // Returns that of each replicate.
  std::vector<Accuracy> measure_accuracy(const Cpdags& classes, LearnerResult& learner) const {
    if (!settings_.truth) return {};
    const TrueGraph truth(true_dag(settings_.variables, *settings_.truth), constraints_);
    std::vector<Accuracy> accuracies;
    for (const auto& edges : classes) accuracies.push_back(truth.accuracy(edges));
    learner.accuracy = {truth.accuracy(learner.consensus), mean_accuracy(accuracies),
                        truth.pr_auc(learner.edges)};
    if (learner.network) {
      std::vector<Edge> edges;
      for (const GradedEdge& edge : *learner.network)
        edges.push_back({edge.from, edge.to, edge.directed});
      learner.accuracy->network = truth.accuracy(edges);
    }
    return accuracies;
  }

  const RunSettings& settings_;
  const EdgeColumns& columns_;
  const Constraints& constraints_;
  const StopCheck& should_stop_;
};

void take_replicates(FinishedJobs& jobs, BootstrapResult& result) {
  for (const std::string& name : result.settings.learners) {
    result.learners.emplace_back().name = name;
    result.learners.back().replicates.reserve(result.settings.replicates);
  }
  auto job = jobs.find({Job::Kind::replicate, 0});
  for (std::size_t index = 0; index < result.settings.replicates; ++index, job = jobs.erase(job)) {
    for (std::size_t learner = 0; learner < result.learners.size(); ++learner) {
      result.learners[learner].replicates.push_back(std::move(job->second[learner]));
    }
  }
}

}  // namespace

BootstrapResult summarise(RunSettings settings, FinishedJobs& jobs, const WorkControl& control) {
  settings.replicates = leading_job_count(jobs, settings, Job::Kind::replicate);
  settings.chance = leading_job_count(jobs, settings, Job::Kind::shuffled_copy);
  settings.traits.resize(settings.learners.size());
  BootstrapResult result{.settings = std::move(settings)};
  const RunConstraints constraints(result.settings);
  result.columns = EdgeColumns(result.settings.variables.size(), constraints.loosest());
  take_replicates(jobs, result);

  std::vector<LearnerSeries> series;
  with_threads(control.threads, [&] {
    for (std::size_t position = 0; position < result.learners.size(); ++position) {
      series.push_back(LearnerSummariser(result, constraints.of(position), control.should_stop)
                           .summarise(position, jobs, result.learners[position]));
    }
  });
  result.comparisons = compare_learners(result, series);
  return result;
}

}  // namespace dagboot
