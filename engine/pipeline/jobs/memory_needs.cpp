// The figures in bytes are peaks of address space that were measured, rounded up.

#include "jobs/memory_needs.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "learning/caching_learner.hpp"
#include "system/memory.hpp"

namespace dagboot {
namespace {

/// A thread's stack, and what the allocator holds beyond what it was asked for.
constexpr double bytes_per_thread = 8e6;

double bytes_per_row(const Table& table) {
  double bytes = sizeof(Row);
  for (const Column& column : table.columns()) {
    bytes += column.is_categorical() ? sizeof(Level) : sizeof(double);
  }
  return bytes;
}

/// Tables of all pairs: correlations or counts, the gain of each move, and each regression.
double bytes_of_pairs(const Table& table, const Learner& learner) {
  const auto variables = static_cast<double>(table.column_count());
  const LearnerTraits::Sees sees = learner.traits(table.variables()).sees;
  const auto* caching = dynamic_cast<const CachingLearner*>(&learner);
  const double cache = caching != nullptr ? caching->cache_bytes(table.column_count()) : 0;
  // Someone's own learner, of which only the constraints are ours.
  if (sees == LearnerTraits::Sees::unknown) return cache + variables * variables;
  if (sees != LearnerTraits::Sees::ranks) return cache + 44 * variables * variables;
  double slots = 0;
  for (const Column& column : table.columns()) {
    const bool is_unordered = column.is_categorical() && column.variable().order.empty();
    slots += is_unordered ? column.level_count() - 1 : 1;
  }
  return cache + 16 * variables * variables + 16 * slots * slots;
}

/// A learner holds its rows about twice more, in the forms that it counts or correlates.
double bytes_to_learn(const Table& table, double rows, const Learner& learner) {
  const double copies = table.has_gaps() ? 4 : 2;
  return copies * rows * bytes_per_row(table) + bytes_of_pairs(table, learner);
}

double job_total(const RunSettings& settings) {
  return static_cast<double>(settings.replicates) + static_cast<double>(settings.chance);
}

double bytes_of_graphs(const RunSettings& settings, double arcs_per_job) {
  return 120 + 150.0 * settings.learners.size() + sizeof(Arc) * arcs_per_job;
}

/// Each replicate's CPDAG and figures, and each edge's indicators, covariances, JSON and report.
double bytes_of_summary(const RunSettings& settings, double arcs_per_job) {
  const auto learners = static_cast<double>(settings.learners.size());
  const auto replicates = static_cast<double>(settings.replicates);
  const auto variables = static_cast<double>(settings.variables.size());
  const double arcs = arcs_per_job / learners;
  // New edges get rarer from replicate to replicate.
  const double edges = std::min(variables * (variables - 1) / 2,
                                arcs * std::min(replicates, 4 * std::sqrt(replicates)));
  const double side = std::min(edges, replicates);
  const double per_learner =
      replicates * (settings.truth ? 220 : 150) + edges * (700 + replicates / 8);
  return learners * per_learner + replicates * (24 * arcs + edges / 2) + 24 * side * side;
}

}  // namespace

void require_memory_to_learn(const Table& table, const Learner& learner) {
  require_memory(
      bytes_to_learn(table, table.row_count(), learner),
      fmt::format("learning from {} rows of {} variables", table.row_count(), table.column_count()),
      "give fewer rows, or fewer `columns`");
}

void require_memory_to_run(const RunSettings& settings, const Table& table,
                           const Learners& learners, std::size_t threads) {
  const double rows =
      std::max(settings.sample_size, settings.has_network() ? table.row_count() : 0);
  double per_learner = 0;
  for (const auto& learner : learners) {
    per_learner = std::max(per_learner, bytes_to_learn(table, rows, *learner));
  }
  const double at_once = std::min<double>(threads, job_total(settings) * learners.size());
  const double learning = at_once * (per_learner + 1.4 * rows * bytes_per_row(table)) +
                          (threads - 1) * bytes_per_thread;
  // Until some are learned, a graph is taken to have an arc for each variable.
  const auto arcs = static_cast<double>(table.column_count() * learners.size());
  const double graphs = job_total(settings) * bytes_of_graphs(settings, arcs);
  const double summary = bytes_of_summary(settings, arcs);
  if (learning > graphs + summary) {
    return require_memory(
        graphs + learning,
        fmt::format("learning from resamples of {} rows and {} variables, {} at a time",
                    settings.sample_size, table.column_count(), at_once),
        "use fewer `threads`, a smaller `sample_size` or fewer `columns`");
  }
  require_memory(
      graphs + learning + summary,
      fmt::format("keeping and summarising the graphs of {} replicates",
                  std::max(settings.replicates, settings.chance)),
      settings.chance > settings.replicates ? "lower `chance`" : "use fewer `replicates`");
}

void require_memory_to_finish(const RunSettings& settings, std::size_t jobs_left,
                              double arcs_per_job) {
  require_memory(jobs_left * bytes_of_graphs(settings, arcs_per_job) +
                     bytes_of_summary(settings, arcs_per_job),
                 fmt::format("keeping and summarising {} replicates of some {:.0f} arcs each",
                             settings.replicates, arcs_per_job),
                 "use fewer `replicates`, or fewer `columns`");
}

}  // namespace dagboot
