#include "summary/summary.hpp"

#include <utility>

#include <oneapi/tbb/parallel_for.h>

#include "equivalence.hpp"
#include "summary/accuracy.hpp"
#include "summary/comparison.hpp"
#include "summary/edge_set.hpp"
#include "summary/pairs.hpp"
#include "summary/series.hpp"
#include "summary/strengths.hpp"
#include "system/threads.hpp"

namespace dagboot {
namespace {

using Cpdags = std::vector<std::vector<Edge>>;

class LearnerSummariser {
 public:
  LearnerSummariser(const RunSettings& settings, StopCheck should_stop)
      : settings_(settings),
        should_stop_(std::move(should_stop)),
        constraints_(settings.variables, settings.knowledge),
        columns_(settings.variables.size(), constraints_) {
    if (settings.truth) truth_.emplace(true_dag(settings.variables, *settings.truth), constraints_);
  }

  const EdgeColumns& columns() const { return columns_; }

  // Fills in all that follows from the learner's replicates.
  LearnerSeries summarise(LearnerResult& learner) const {
    const Cpdags classes = equivalence_classes(learner.replicates);
    learner.edges = edge_strengths(classes);
    Consensus agreed = consensus(learner.edges, settings_, constraints_);
    learner.consensus = std::move(agreed.edges);
    learner.left_unoriented = std::move(agreed.left_unoriented);
    learner.indicators = indicators_of(learner.replicates, columns_);
    const auto name = [&](std::size_t column) {
      return pair_name(settings_.variables, columns_.pair(column));
    };
    learner.variability = measure_variability(
        learner.indicators, {settings_.draws, settings_.seed, name, should_stop_});

    std::vector<Accuracy> accuracies;
    if (truth_) {
      for (const auto& edges : classes) accuracies.push_back(truth_->accuracy(edges));
      learner.accuracy = {truth_->accuracy(learner.consensus), mean_accuracy(accuracies),
                          truth_->pr_auc(learner.edges)};
    }
    LearnerSeries series = learner_series(learner, accuracies);
    set_estimates(learner, series);
    // The same number but for rounding, and defined for two replicates, unlike the jackknife.
    if (const auto mean_distance = learner.variability.mean_distance) {
      learner.distance = learner.distance.value_or(Estimate{});
      learner.distance->mean = *mean_distance;
    }
    return series;
  }

 private:
  Cpdags equivalence_classes(const std::vector<ReplicateGraph>& graphs) const {
    Cpdags classes(graphs.size());
    tbb::parallel_for(std::size_t{0}, graphs.size(), [&](std::size_t index) {
      throw_if_stopped(should_stop_);
      classes[index] = cpdag(Dag(settings_.variables.size(), graphs[index].arcs), constraints_);
    });
    return classes;
  }

  const RunSettings& settings_;
  StopCheck should_stop_;
  Constraints constraints_;
  EdgeColumns columns_;
  std::optional<TrueGraph> truth_;
};

}  // namespace

BootstrapResult summarise(RunSettings settings, std::vector<Replicate> replicates,
                          const WorkControl& control) {
  BootstrapResult result{.settings = std::move(settings)};
  result.settings.replicates = replicates.size();
  const LearnerSummariser summariser(result.settings, control.should_stop);
  result.columns = summariser.columns();

  std::vector<LearnerSeries> series;
  with_threads(control.threads, [&] {
    for (std::size_t position = 0; position < result.settings.learners.size(); ++position) {
      LearnerResult& learner = result.learners.emplace_back();
      learner.name = result.settings.learners[position];
      learner.replicates.reserve(replicates.size());
      for (Replicate& graphs : replicates)
        learner.replicates.push_back(std::move(graphs[position]));
      series.push_back(summariser.summarise(learner));
    }
  });
  result.comparisons = compare_learners(result, series);
  return result;
}

}  // namespace dagboot
