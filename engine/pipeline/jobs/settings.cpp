#include "jobs/settings.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <tuple>

#include <fmt/format.h>

#include "jobs/fingerprint.hpp"
#include "jobs/knowledge.hpp"
#include "jobs/learner_choices.hpp"
#include "jobs/left_out.hpp"
#include "resampling/blocks.hpp"
#include "summary/accuracy.hpp"
#include "table/series.hpp"
#include "text/cell_text.hpp"
#include "text/names.hpp"

namespace dagboot {
namespace {

// A learner may be given twice, say to see that it does not differ from itself.
std::vector<std::string> distinct_learner_names(const Learners& learners) {
  if (learners.empty() || std::ranges::count(learners, nullptr) > 0) {
    throw InputError("a run needs at least one learner, and none of them may be null");
  }
  std::vector<std::string> names;
  for (const auto& learner : learners) {
    std::string name = learner->name();
    for (int copy = 2; std::ranges::count(names, name) > 0; ++copy) {
      name = fmt::format("{} #{}", learner->name(), copy);
    }
    names.push_back(name);
  }
  return names;
}

std::size_t count_subjects(const Dataset& data) {
  std::vector<std::uint32_t> subjects = data.clusters;
  std::ranges::sort(subjects);
  subjects.erase(std::unique(subjects.begin(), subjects.end()), subjects.end());
  if (data.clusters.size() != data.table.row_count() || subjects.back() >= subjects.size()) {
    throw InputError("the clusters must give every row a subject, numbered from 0 without holes");
  }
  if (subjects.size() < 2) {
    throw InputError(
        "every row belongs to one subject, which leaves nothing to resample; name "
        "another cluster column, or none");
  }
  return subjects.size();
}

std::size_t resolve_sample_size(const Dataset& data, const BootstrapOptions& options) {
  const bool clustered = !data.clusters.empty();
  if (clustered && options.bootstrap == BootstrapKind::parametric) {
    throw InputError(
        "the parametric bootstrap draws independent rows and cannot keep subjects "
        "whole; use another kind, or no cluster column");
  }
  const std::size_t units = clustered ? count_subjects(data) : data.table.row_count();
  const bool halves = options.bootstrap == BootstrapKind::halves;
  const bool is_part = halves || options.bootstrap == BootstrapKind::subsample;
  const std::size_t size = options.sample_size.value_or(is_part ? units / 2 : units);
  const std::size_t most = is_part ? units / (halves ? 2 : 1) : std::numeric_limits<Row>::max();
  if (size == 0 || size > most) {
    const char* const kind = halves ? " for halves of this data" : " for a subsample of this data";
    throw InputError(fmt::format("the sample size is {}, but must be from 1 to {} {}{}", size, most,
                                 clustered ? "subjects" : "rows", is_part ? kind : ""));
  }
  return size;
}

void require_model_of(const std::vector<Variable>& variables, const Network& model) {
  const NameIndex names(model.variables());
  for (const Variable& variable : variables) {
    const Node node = names.at(variable.name, "the model needs every variable of the data");
    if (model.variables()[node].is_categorical() != variable.is_categorical()) {
      throw InputError(fmt::format(
          "'{}' is {} in the data but not in the model; change its type or use another model",
          variable.name, variable.is_categorical() ? "categorical" : "continuous"));
    }
  }
}

std::optional<std::string> describe_model(const std::vector<Variable>& variables,
                                          const BootstrapOptions& options) {
  if (!options.model && !options.model_learner) return std::nullopt;
  if (options.bootstrap != BootstrapKind::parametric) {
    throw InputError(
        "only the parametric bootstrap samples from a model; choose that kind, or "
        "give no model");
  }
  if (!options.model) return options.model_learner->name();
  require_model_of(variables, *options.model);
  return "network " + fingerprint(*options.model);
}

// The same arcs are the same settings, however their file listed them.
void sort_named_arcs(std::vector<NamedArc>& arcs) {
  const auto ends = [](const NamedArc& arc) { return std::tie(arc.from, arc.to); };
  std::ranges::sort(arcs, {}, ends);
  const auto same = [&](const NamedArc& one, const NamedArc& other) {
    return ends(one) == ends(other);
  };
  arcs.erase(std::unique(arcs.begin(), arcs.end(), same), arcs.end());
}

void resolve_knowledge(const Dataset& data, const BootstrapOptions& options,
                       RunSettings& settings) {
  settings.knowledge = knowledge_for(data, options.knowledge, settings.traits, settings.notices);
  sort_named_arcs(settings.knowledge.required);
  sort_named_arcs(settings.knowledge.forbidden);
  sort_named_arcs(settings.knowledge.computed);
  for (auto& tier : settings.knowledge.tiers) std::ranges::sort(tier);
  if (options.truth) resolve_truth(*options.truth, data, settings);
}

void require_outcome(const Dataset& data, const RunSettings& settings) {
  asked_column(data, *settings.outcome, "`outcome`");
  if (settings.has_network()) return;
  throw InputError(
      "`outcome` needs a network on all rows; use `analyze()`, or add `bootstrap=halves`");
}

void resolve_series(const Table& table, RunSettings& settings) {
  settings.lags = longest_lag(table);
  if (settings.lags == 0) return;
  if (settings.bootstrap == BootstrapKind::parametric) {
    throw InputError(
        "the parametric bootstrap draws independent rows, which are no steps in time; use another "
        "kind, or no `lags`");
  }
  if (!settings.clustered) settings.block_length = choose_block_length(table);
}

}  // namespace

void resolve_truth(const std::vector<NamedArc>& truth, const Dataset& data, RunSettings& settings) {
  settings.truth = without_left_out(truth, "the truth", data, settings.notices);
  sort_named_arcs(*settings.truth);
  true_dag(settings.variables, *settings.truth);  // A bad truth is refused before the work.
}

void require_learnable(const Table& table) {
  if (table.column_count() < 2 || table.row_count() < 2) {
    throw InputError(
        fmt::format("a network needs at least 2 variables and 2 rows, but the data has {} and {}",
                    table.column_count(), table.row_count()));
  }
}

std::vector<Node> order_by_name(const Table& table) {
  std::vector<Node> order(table.column_count());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(
      order, {}, [&](Node node) -> const auto& { return table[node].name(); });
  return order;
}

RunSettings resolve_settings(const Dataset& data, const Learners& learners,
                             const BootstrapOptions& options, RunSettings settings) {
  require_learnable(data.table);
  if (settings.settle == 0) throw InputError("`settle` is 0, but must be above that, such as 0.05");
  const Table sorted = data.table.select_columns(order_by_name(data.table));
  settings.variables = sorted.variables();
  settings.learners = distinct_learner_names(learners);
  settings.sample_size = resolve_sample_size(data, options);
  settings.clustered = !data.clusters.empty();
  resolve_series(sorted, settings);
  settings.held_out = options.held_out.value_or(learners.size() > 1);
  settings.data_hash =
      fingerprint(options.order == VariableOrder::file ? data.table : sorted, data.clusters);
  resolve_knowledge(data, options, settings);
  if (settings.outcome) require_outcome(data, settings);
  settings.model = describe_model(settings.variables, options);
  for (const auto& learner : learners)
    settings.traits.push_back(learner->traits(settings.variables));
  return settings;
}

void note_learners_choices(const Learners& learners, const Table& table,
                           const BootstrapOptions& options, const Cycles& cycles,
                           RunSettings& settings) {
  std::vector<std::string> notices;
  for (std::size_t place = 0; place < learners.size(); ++place) {
    settings.traits[place] = learners[place]->traits(settings.variables);
    settings.hidden_factors =
        std::max(settings.hidden_factors, settings.traits[place].hidden_factors);
    add_learner_notices(learners[place]->name(), settings.traits[place], table,
                        options.bootstrap == BootstrapKind::nonparametric, notices);
  }
  if (!cycles.series.empty() &&
      std::ranges::count(settings.traits, LearnerTraits::Sees::ranks, &LearnerTraits::sees) > 0) {
    settings.holds_cycles = true;
    notices.push_back(
        fmt::format("{} {} {}, which the score allows for", excerpt_list(cycles.series, 4),
                    cycles.series.size() == 1 ? "follows" : "follow", cycles.description));
  }
  settings.notices.insert(settings.notices.begin(), notices.begin(), notices.end());
  if ((!options.model || settings.has_network()) && table.has_gaps()) {
    settings.imputer = imputer_for(learners, options.imputer)->name();
    if (options.bootstrap == BootstrapKind::parametric && !options.model) {
      settings.notices.emplace_back(
          "the parametric bootstrap fills the gaps once, to fit its network, so their uncertainty "
          "is not in the variability; the nonparametric one fills them in each replicate");
    }
  }
}

}  // namespace dagboot
