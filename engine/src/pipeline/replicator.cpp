#include "pipeline/replicator.hpp"

#include <algorithm>
#include <mutex>
#include <utility>

#include <fmt/core.h>

#include "network/held_out.hpp"
#include "network/imputation.hpp"
#include "pipeline/learning.hpp"
#include "pipeline/scheduling.hpp"
#include "pipeline/settings.hpp"
#include "random_stream.hpp"
#include "system/memory.hpp"
#include "system/threads.hpp"

namespace dagboot {
namespace {

// Low estimates, since refusing a run that would have fitted is the worse mistake.
void require_run_memory(const RunSettings& settings, const Table& table, std::size_t threads) {
  const auto variables = static_cast<double>(table.column_count());
  const auto replicates = static_cast<double>(settings.replicates);
  const double graph_bytes = sizeof(ReplicateGraph) + variables * sizeof(Arc);
  require_memory(replicates * static_cast<double>(settings.learners.size()) * graph_bytes,
                 fmt::format("keeping the graphs of {} replicates", settings.replicates),
                 "use fewer `replicates`");

  double row_bytes = sizeof(Row);
  for (const Column& column : table.columns()) {
    row_bytes += column.is_categorical() ? sizeof(Level) : sizeof(double);
  }
  const auto rows = static_cast<double>(settings.sample_size);
  const std::size_t at_once = std::min(threads, settings.replicates);
  require_memory(
      static_cast<double>(at_once) * (rows * row_bytes + variables * variables * sizeof(double)),
      fmt::format("learning from resamples of {} rows and {} variables, {} at a time",
                  settings.sample_size, table.column_count(), at_once),
      "use fewer `threads`, a smaller `sample_size` or fewer `columns`");
}

ReplicateGraph learn_from(const Learner& learner, const LearningTask& task, const Table& held_out,
                          std::span<const Node> order) {
  const TimedGraph learned = apply_learner(learner, task);
  ReplicateGraph graph{.evaluations = learned.evaluations, .seconds = learned.seconds};
  graph.arcs = learned.dag.arcs();
  for (Arc& arc : graph.arcs) arc = {order[arc.from], order[arc.to]};
  std::ranges::sort(graph.arcs);
  graph.arcs.shrink_to_fit();
  if (held_out.row_count() > 0) {
    graph.held_out = held_out_log_likelihood(task.data, learned.dag, held_out);
  }
  return graph;
}

}  // namespace

Replicator::Replicator(const Dataset& data, Learners learners, BootstrapOptions options)
    : settings_(resolve_settings(data, learners, options)),
      learners_(std::move(learners)),
      options_(std::move(options)),
      clusters_(data.clusters),
      base_order_(data.table.column_count()),
      constraints_(settings_.variables, settings_.knowledge) {
  const std::vector<Node> by_name = order_by_name(data.table);
  table_ = data.table.select_columns(by_name);
  for (Node node = 0; node < by_name.size(); ++node) {
    base_order_[settings_.order == VariableOrder::file ? by_name[node] : node] = node;
  }
  if (!options_.imputer) options_.imputer = learners_.front();

  for (const auto& learner : learners_) learner->check(settings_.variables);
  if (options_.model_learner) options_.model_learner->check(settings_.variables);
  if (settings_.imputer) options_.imputer->check(settings_.variables);
  require_run_memory(settings_, table_, resolve_threads(options_.threads));
}

void Replicator::compute(std::span<const std::size_t> indexes, const ReplicateSink& sink) const {
  if (indexes.empty()) return;
  std::mutex sink_mutex;
  std::size_t done = 0;
  with_threads(options_.threads, [&] {
    const Resamplers resamplers = make_resamplers();
    run_in_order(indexes.size(), options_.should_stop,
                 [&](std::size_t position, const StopCheck& should_stop) {
                   Replicate graphs = replicate(indexes[position], resamplers, should_stop);
                   const std::scoped_lock lock(sink_mutex);
                   sink(indexes[position], std::move(graphs));
                   if (options_.on_progress) options_.on_progress(++done, indexes.size());
                 });
  });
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
  const LearningTask task =
      whole_data_task({table_.select_columns(base_order_), constraints_.reordered(base_order_),
                       settings_.seed, options_.should_stop},
                      *options_.imputer);
  try {
    return Network::fit(task.data, apply_learner(learner, task).dag);
  } catch (...) {
    rethrow_with_context(fmt::format("learner '{}' failed on the whole data", learner.name()));
  }
}

std::vector<Node> Replicator::variable_order(std::size_t index) const {
  std::vector<Node> order = base_order_;
  if (settings_.order == VariableOrder::random) {
    RandomStream(settings_.seed, index, Purpose::variable_order).shuffle(order);
  }
  return order;
}

Resample Replicator::complete_resample(const Resampler& resampler, std::size_t index,
                                       std::span<const Node> order,
                                       const StopCheck& should_stop) const {
  Resample resample = resampler.draw(index, order);
  if (!settings_.imputer || !resample.training.has_gaps()) return resample;
  try {
    RandomStream random(settings_.seed, index, Purpose::imputation);
    resample.training = impute(resample.training, *options_.imputer, random, should_stop);
  } catch (...) {
    rethrow_with_context(fmt::format("filling the gaps of replicate {} failed", index + 1));
  }
  return resample;
}

Replicate Replicator::replicate(std::size_t index, const Resamplers& resamplers,
                                const StopCheck& should_stop) const {
  const std::vector<Node> order = variable_order(index);
  const Constraints constraints = constraints_.reordered(order);
  const std::uint64_t seed = RandomStream(settings_.seed, index, Purpose::learner).bits();
  const bool is_shared = resamplers.size() == 1;
  const Resample shared =
      is_shared ? complete_resample(*resamplers[0], index, order, should_stop) : Resample{};

  Replicate graphs(learners_.size());
  run_in_order(learners_.size(), should_stop, [&](std::size_t learner, const StopCheck& stop) {
    Resample resample =
        is_shared ? shared : complete_resample(*resamplers[learner], index, order, stop);
    const LearningTask task{std::move(resample.training), constraints, seed, stop};
    try {
      graphs[learner] = learn_from(*learners_[learner], task, resample.held_out, order);
    } catch (...) {
      rethrow_with_context(fmt::format("learner '{}' failed on replicate {}",
                                       settings_.learners[learner], index + 1));
    }
  });
  return graphs;
}

}  // namespace dagboot
