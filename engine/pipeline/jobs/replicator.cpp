#include "jobs/replicator.hpp"

#include <algorithm>
#include <iterator>
#include <mutex>
#include <utility>

#include <fmt/format.h>

#include "checking/checks.hpp"
#include "jobs/learner_choices.hpp"
#include "jobs/learning.hpp"
#include "jobs/memory_needs.hpp"
#include "jobs/scheduling.hpp"
#include "jobs/settings.hpp"
#include "jobs/whole_fit.hpp"
#include "learning/task_rows.hpp"
#include "learning/widening_learner.hpp"
#include "network/curved_fit.hpp"
#include "network/held_out.hpp"
#include "network/imputation.hpp"
#include "random_stream.hpp"
#include "resampling/shuffling.hpp"
#include "summary/settling.hpp"
#include "system/threads.hpp"
#include "table/series.hpp"

namespace dagboot {
namespace {

// Keys a job's random streams. A replicate's key is its index, and the others lie far above those.
std::uint64_t stream_of(Job job) {
  if (job.kind == Job::Kind::replicate) return job.index;
  return (std::uint64_t{job.kind == Job::Kind::network ? 1U : 2U} << 60U) + job.index;
}

std::string describe(Job job) {
  if (job.kind == Job::Kind::network) return "the whole data";
  return fmt::format("{} {}", job.kind == Job::Kind::replicate ? "replicate" : "shuffled copy",
                     job.index + 1);
}

std::vector<Arc> among_variables(std::vector<Arc> arcs, std::span<const Node> order) {
  for (Arc& arc : arcs) arc = {order[arc.from], order[arc.to]};
  std::ranges::sort(arcs);
  arcs.shrink_to_fit();
  return arcs;
}

ReplicateGraph graph_of(const TimedGraph& learned, const LearningTask& task, const Table& held_out,
                        std::span<const Node> order) {
  ReplicateGraph graph{.arcs = among_variables(learned.dag.arcs(), order),
                       .evaluations = learned.evaluations,
                       .seconds = learned.seconds,
                       .searches_given_up = learned.searches_given_up,
                       .curved_arcs = among_variables(learned.details->curved_arcs, order)};
  if (held_out.row_count() > 0) {
    graph.held_out = held_out_log_likelihood(task.data, learned.dag, held_out);
  }
  return graph;
}

}  // namespace

Replicator::Replicator(const Dataset& data, const Learners& learners, BootstrapOptions options,
                       RunSettings as_given)
    : table_(data.table.select_columns(order_by_name(data.table))),
      cycles_(find_cycles(data)),
      steps_(data.steps),
      learners_(adapted_learners(learners, table_, options.hidden_factors)),
      settings_(resolve_settings(data, learners_, options, std::move(as_given))),
      options_(std::move(options)),
      clusters_(data.clusters),
      base_order_(data.table.column_count()),
      constraints_(settings_) {
  const std::vector<Node> by_name = order_by_name(data.table);
  for (Node node = 0; node < by_name.size(); ++node) {
    base_order_[settings_.order == VariableOrder::file ? by_name[node] : node] = node;
  }
  require_memory_to_run(settings_, table_, learners_, resolve_threads(options_.threads));
  with_threads(options_.threads, [&] {
    learners_ = widened_learners(learners_,
                                 {.data = table_,
                                  .seed = settings_.seed,
                                  .should_stop = options_.should_stop,
                                  .clusters = clusters_,
                                  .cycles = cycles_.waves},
                                 settings_.knowledge);
  });
  note_learners_choices(learners_, table_, options_, cycles_, settings_);
  options_.imputer = imputer_for(learners_, options_.imputer);
  if (settings_.imputer) options_.imputer = adapted_learners({options_.imputer}, table_).front();
  if (options_.model_learner) {
    options_.model_learner = adapted_learners({options_.model_learner}, table_).front();
  }
  settings_.checks =
      run_checks(data, settings_.traits, settings_.knowledge, settings_.ignore_check);
}

void Replicator::compute(std::span<const Job> jobs, const JobSink& sink) const {
  if (jobs.empty()) return;
  std::mutex sink_mutex;
  // The first replicates show how dense the graphs are, and so what the rest will take.
  constexpr std::size_t telling_replicates = 2;
  std::size_t replicates_seen = 0;
  double arcs_seen = 0;
  const auto deliver = [&](Job job, JobGraphs graphs) {
    const std::scoped_lock lock(sink_mutex);
    const bool tells = job.kind == Job::Kind::replicate && ++replicates_seen <= telling_replicates;
    for (const ReplicateGraph& graph : graphs) arcs_seen += tells ? graph.arcs.size() : 0;
    sink(job, std::move(graphs));
    if (!tells || replicates_seen < telling_replicates) return;
    require_memory_to_finish(settings_, jobs.size() - replicates_seen,
                             arcs_seen / telling_replicates);
  };
  with_threads(options_.threads, [&] {
    const Resamplers resamplers = make_resamplers();
    run_in_order(jobs.size(), options_.should_stop,
                 [&](std::size_t position, const StopCheck& should_stop) {
                   deliver(jobs[position], perform(jobs[position], resamplers, should_stop));
                 });
  });
}

void Replicator::compute_until_settled(std::span<const Job> jobs, const FinishedJobs& finished,
                                       const JobSink& sink) const {
  if (!settings_.settle) return compute(jobs, sink);
  Settling settling(settings_);
  std::vector<Job> waiting(jobs.begin(), jobs.end());
  for (std::size_t end = Settling::round; !waiting.empty(); end += Settling::round) {
    const auto later = std::stable_partition(waiting.begin(), waiting.end(), [&](Job job) {
      return job.kind != Job::Kind::replicate || job.index < end;
    });
    compute({waiting.begin(), later}, sink);
    waiting.erase(waiting.begin(), later);
    if (settling.settled_count(finished)) return;
  }
}

LearningTask Replicator::task_on(std::span<const Row> rows, std::uint64_t key,
                                 const StopCheck& should_stop) const {
  constexpr std::uint64_t first_free_stream = std::uint64_t{3} << 60U;
  const LearningTask all_rows{
      .data = table_,
      .constraints = constraints_.of(0),
      .seed = RandomStream(settings_.seed, first_free_stream + key, Purpose::learner).bits(),
      .should_stop = should_stop,
      .clusters = clusters_,
      .cycles = cycles_.waves};
  return whole_data_task(on_rows(all_rows, rows), *options_.imputer);
}

Replicator::Resamplers Replicator::make_resamplers() const {
  if (settings_.bootstrap != BootstrapKind::parametric) {
    return {make_row_resampler(table_, clusters_, settings_)};
  }
  if (options_.model) return {make_model_resampler(*options_.model, settings_)};
  const Learners sources = options_.model_learner ? Learners{options_.model_learner} : learners_;
  Resamplers resamplers(sources.size());
  run_in_order(sources.size(), options_.should_stop, [&](std::size_t source, const StopCheck&) {
    resamplers[source] = make_model_resampler(fit_model(*sources[source]), settings_);
  });
  return resamplers;
}

Network Replicator::fit_model(const Learner& learner) const {
  const Constraints constraints(settings_.variables, settings_.knowledge,
                                learner.traits(settings_.variables).arc_types);
  const LearningTask task =
      whole_data_task({table_.select_columns(base_order_), constraints.reordered(base_order_),
                       settings_.seed, options_.should_stop},
                      *options_.imputer);
  try {
    const Dag dag = apply_learner(learner, task).dag;
    if (!learner.traits(settings_.variables).follows_curves) return Network::fit(task.data, dag);
    return fit_with_curves(task.data, ScoredFamilies(task.data, dag, {}, task.data.row_count()));
  } catch (...) {
    rethrow_with_context(fmt::format("learner '{}' failed on the whole data", learner.name()));
  }
}

std::vector<Node> Replicator::variable_order(Job job) const {
  std::vector<Node> order = base_order_;
  // The one network has no others to even out the effect of a random order.
  if (settings_.order == VariableOrder::random && job.kind != Job::Kind::network) {
    RandomStream(settings_.seed, stream_of(job), Purpose::variable_order).shuffle(order);
  }
  return order;
}

Resample Replicator::complete_resample(const Resampler& resampler, Job job,
                                       std::span<const Node> order,
                                       const StopCheck& should_stop) const {
  Resample resample;
  if (job.kind == Job::Kind::replicate) {
    resample = resampler.draw(job.index, order);
  } else if (job.kind == Job::Kind::network) {
    resample = {.training = table_.select_columns(order), .clusters = clusters_};
  } else {
    RandomStream random(settings_.seed, stream_of(job), Purpose::shuffle);
    // Without `auto`, a seed keeps the copies that it gave in earlier releases.
    const bool has_auto = std::ranges::any_of(
        settings_.traits, [](const LearnerTraits& traits) { return !traits.choice.empty(); });
    const auto shuffle = has_auto ? shuffle_columns_quickly : shuffle_columns;
    const auto unrelate = settings_.lags > 0 ? shift_series : shuffle;
    resample = {.training = unrelate(table_, clusters_, random).select_columns(order),
                .clusters = clusters_};
  }
  if (!settings_.imputer || !resample.training.has_gaps()) return resample;
  try {
    RandomStream random(settings_.seed, stream_of(job), Purpose::imputation);
    resample.with_gaps = resample.training;
    resample.training =
        impute(resample.with_gaps, *options_.imputer, random, should_stop, resample.clusters);
  } catch (...) {
    rethrow_with_context(fmt::format("filling the gaps of {} failed", describe(job)));
  }
  return resample;
}

// Repeated rows alone can make a learner draw edges, and a few replicates of unrelated columns show
// how many. One tells that closely where there are many pairs. They cost a run under 3%.
std::optional<Table> Replicator::shuffled_resample(Job job, std::span<const Node> order) const {
  constexpr std::size_t spacing = 20;
  const std::size_t probes = table_.column_count() <= 12 ? 5 : 1;
  if (job.kind != Job::Kind::replicate || settings_.bootstrap != BootstrapKind::nonparametric ||
      settings_.imputer || settings_.lags > 0 || job.index % spacing != spacing - 1 ||
      job.index / spacing >= probes) {
    return std::nullopt;
  }
  RandomStream random(settings_.seed, stream_of(job), Purpose::shuffle);
  return make_row_resampler(shuffle_columns(table_, clusters_, random), clusters_, settings_)
      ->draw(job.index, order)
      .training;
}

// A copy that keeps each series' history has every arc from its own past. What chance makes of
// those pairs shows in a second copy, which keeps nothing. Arcs from the past close no cycle.
void Replicator::forget_histories(Job job, const Learner& learner, LearningTask task,
                                  std::span<const Node> order, std::vector<Arc>& arcs) const {
  const auto is_own_past = [&](Arc arc) {
    return are_of_one_series(settings_.variables[arc.from], settings_.variables[arc.to]);
  };
  RandomStream random(settings_.seed, stream_of(job), Purpose::resample);
  task.data = shuffle_columns(task.data, {}, random);
  task.with_gaps = {};
  std::erase_if(arcs, is_own_past);
  std::ranges::copy_if(among_variables(apply_learner(learner, task).dag.arcs(), order),
                       std::back_inserter(arcs), is_own_past);
  std::ranges::sort(arcs);
}

JobGraphs Replicator::perform(Job job, const Resamplers& resamplers,
                              const StopCheck& should_stop) const {
  const std::vector<Node> order = variable_order(job);
  const std::uint64_t seed = RandomStream(settings_.seed, stream_of(job), Purpose::learner).bits();
  const bool is_shared = resamplers.size() == 1 || job.kind != Job::Kind::replicate;
  const Resample shared =
      is_shared ? complete_resample(*resamplers[0], job, order, should_stop) : Resample{};
  const std::optional<Table> shuffled = shuffled_resample(job, order);

  JobGraphs graphs(learners_.size());
  run_in_order(learners_.size(), should_stop, [&](std::size_t learner, const StopCheck& stop) {
    Resample resample =
        is_shared ? shared : complete_resample(*resamplers[learner], job, order, stop);
    LearningTask task{
        std::move(resample.training),
        constraints_.of(learner).reordered(order),
        seed,
        stop,
        std::move(resample.clusters),
        std::move(resample.with_gaps),
        resample.rows.empty() ? cycles_.waves : cycles_.waves.select_rows(resample.rows)};
    try {
      const TimedGraph learned = apply_learner(*learners_[learner], task);
      graphs[learner] = graph_of(learned, task, resample.held_out, order);
      if (job.kind == Job::Kind::network) {
        graphs[learner].fit =
            fit_to_all_rows({task, order, steps_, settings_.traits[learner], settings_},
                            graphs[learner], *learned.details);
      }
      if (job.kind == Job::Kind::shuffled_copy && settings_.lags > 0) {
        forget_histories(job, *learners_[learner], task, order, graphs[learner].arcs);
        graphs[learner].curved_arcs.clear();
      }
      // Someone's own learner is called no more often than they asked for.
      if (!shuffled || settings_.traits[learner].sees == LearnerTraits::Sees::unknown) return;
      // It has the same draws, and so the same subjects.
      task.data = *shuffled;
      graphs[learner].shuffled_edges = apply_learner(*learners_[learner], task).dag.arcs().size();
    } catch (...) {
      rethrow_with_context(
          fmt::format("learner '{}' failed on {}", settings_.learners[learner], describe(job)));
    }
  });
  return graphs;
}

}  // namespace dagboot
